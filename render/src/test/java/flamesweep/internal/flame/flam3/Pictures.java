package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of flames, by us and by flam3. */
final class Pictures {
  /** Far from grey and without repeats, so that a wrong index shows. */
  static final String PALETTE =
      Palettes.write(
              IntStream.range(0, Palette.SIZE)
                  .mapToObj(i -> Rgba.opaque(1 - i / 255.0, Math.sin(Math.PI * i / 255), i / 255.0))
                  .toList())
          .toXml();

  private Pictures() {}

  static Picture draw(Scene scene, RenderSettings settings) {
    return new Renderer(Backends.cpu(), 1, 1L << 29)
        .picture(scene, settings, Watcher.NONE)
        .orElseThrow();
  }

  static Picture draw(Scene scene, long samples) {
    return draw(scene, scene.defaults().withSamples(samples));
  }

  /** Skips the test where flam3 is not installed. */
  static Picture byFlam3(String flame, Path folder, int seed)
      throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "flam3-render"))),
        "flam3-render is not installed");
    Path in = Files.writeString(folder.resolve("in.flame"), flame);
    Path out = folder.resolve("out.png");
    Files.deleteIfExists(out);
    ProcessBuilder builder = new ProcessBuilder("flam3-render").redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "in",
                in.toString(),
                "out",
                out.toString(),
                "seed",
                String.valueOf(seed),
                "isaac_seed",
                String.valueOf(seed),
                "nthreads",
                "1",
                "verbose",
                "0"));
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return PictureReader.read(Files.readAllBytes(out), "flam3's picture", Rgba.BLACK, 4096);
  }

  /** How well they agree once both are shrunk to this longer side. */
  static double decibels(Picture one, Picture other, int side) {
    assertThat(one.size()).isEqualTo(other.size());
    Size size = Size.withLongerSide(side, one.size().aspect());
    return -10 * Math.log10(one.resized(size).meanSquaredError(other.resized(size)));
  }
}
