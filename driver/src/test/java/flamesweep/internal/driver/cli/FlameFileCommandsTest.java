package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.render.Sources;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Palette;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do with a .flame file. */
class FlameFileCommandsTest {
  private static final String FLAME =
      """
      <flame name="%s" size="30 20" scale="9">
        <xform weight="1" linear="0.5" %s/>
        <xform weight="1" julia="0.8" coefs="1 0 0 1 0.4 0"/>
        <color index="0" rgb="255 128 0"/>
      </flame>
      """;

  @TempDir Path folder;
  private Path file;
  private Path png;

  @BeforeEach
  void writeTwoFlames() throws IOException {
    file = folder.resolve("two.flame");
    png = folder.resolve("out.png");
    Files.writeString(file, FLAME.formatted("plain", "") + FLAME.formatted("fancy", "bwraps='1'"));
  }

  @Test
  void renderDrawsTheFirstAtItsOwnSizeAndListsTheOthers() throws IOException {
    CliRun run = CliRun.of("render", file, "-o", png, "--samples", "1e5");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).contains("2 'fancy'");
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(30);
  }

  @Test
  void anEnlargedFlameKeepsItsSamplesForEachPixel() {
    assertThat(CliRun.of("render", file, "-o", png, "--size", "60").code()).isZero();
    assertThat(Sources.resolve(png.toUri(), null, null, null, false).recipe().settings().samples())
        .isEqualTo(1000 * 60 * 40);
  }

  @Test
  void anUnknownVariationIsRefusedUntilItIsIgnoredAndThePngThenRendersAgain() throws IOException {
    CliRun refused = CliRun.of("render", file, "--flame", "fancy", "-o", png);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("'bwraps'");
    assertThat(png).doesNotExist();

    Path again = folder.resolve("again.png");
    CliRun.of(
        "render", file, "--flame", "2", "--ignore-unsupported", "--samples", "1e5", "-o", png);
    assertThat(CliRun.of("render", png, "-o", again).code()).isZero();
    assertThat(again).hasSameBinaryContentAs(png);
  }

  @Test
  void aSweepStartsFromWhatExportWrites() throws IOException {
    Path json = folder.resolve("plain.json");
    assertThat(CliRun.of("export", file, "-o", json).code()).isZero();
    Flame exported = FlameJson.read(Files.readString(json));
    assertThat(exported.layers().getFirst().generators()).hasSize(2);
    assertThat(exported.layers().getFirst().coloring()).isInstanceOf(Palette.class);

    ImageIO.write(new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB), "png", png.toFile());
    Path spec = folder.resolve("spec.yaml");
    Files.writeString(spec, "target: out.png\nstart: {from: two.flame, flame: plain}\n");
    String start = Inputs.of(SpecReader.read(spec.toUri(), null)).startFlame();
    assertThat(FlameJson.read(Objects.requireNonNull(start))).isEqualTo(exported);
  }
}
