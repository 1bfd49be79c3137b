package flamesweep.internal.render;

import flamesweep.internal.render.scene.Crop;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Scenes for tests, and ways of looking at what was rendered. */
final class Fixtures {
  static final long PLENTY = 1L << 30;

  /** Three corners in three colours. */
  private static final String TRIANGLE =
      """
      {"beta": 3, "exposure": 80, "white": 400, "final": [%s], "generators": [
        {"weight": 1, "affine": [0.5, 0, -0.4, 0, 0.5, 0.28], "variations": {"linear": {"weight": 1}}, "color": [1, 0.3, 0.2, 1]},
        {"weight": 1, "affine": [0.5, 0, 0.4, 0, 0.5, 0.28], "variations": {"linear": {"weight": 1}}, "color": [0.2, 1, 0.3, 0.9]},
        {"weight": 1, "affine": [0.5, 0, 0, 0, 0.5, -0.28], "variations": {"linear": {"weight": 1}}, "color": [0.3, 0.4, 1, 1]}]}
      """;

  private Fixtures() {}

  static Scene sierpinski() {
    return flame("1, 0, 0, 0, 1, 0");
  }

  /** Three overlapping triangles, of which one reaches past the frame. */
  static Scene layered() {
    return flame("1, 0, 0, 0, 1, 0", "0.8, 0.3, 0.1, -0.3, 0.8, 0", "-1.5, 0.1, 0, 0.2, -1.6, 0.1");
  }

  /** A red and orange figure with flam3's tone and these attributes. */
  static Scene glowing(String attributes) {
    return Scenes.open(
        """
        <flame size="150 100" scale="45" estimator_radius="0" %s>
          <xform weight="1" color="0" linear="0.6" spherical="0.05" coefs="1 0.3 -0.3 1 0.5 0"/>
          <xform weight="1" color="1" linear="0.5" swirl="0.1" coefs="1 0 0 1 -0.9 0.4"/>
          <xform weight="1" color="0.5" linear="0.5" coefs="1 0 0 1 0 -0.7"/>
          <color index="0" rgb="255 20 10"/><color index="255" rgb="255 140 30"/>
        </flame>
        """
            .formatted(attributes));
  }

  static Scene flame(String... finalTransforms) {
    String layers =
        Stream.of(finalTransforms).map(TRIANGLE::formatted).collect(Collectors.joining(","));
    return Scenes.open(
        "{\"format\": 1, \"aspect\": 1.5, \"background\": [0, 0, 0], \"layers\": ["
            + layers
            + "]}");
  }

  static RenderSettings settings(Scene scene, int longerSide, long samples) {
    return scene
        .defaults()
        .withSize(Size.withLongerSide(longerSide, scene.aspect()))
        .withSamples(samples);
  }

  static Renderer renderer(int threads, long memory) {
    return new Renderer(Backends.cpu(), threads, memory);
  }

  static Picture picture(Scene scene, RenderSettings settings) {
    return renderer(2, PLENTY).picture(scene, settings, Watcher.NONE).orElseThrow();
  }

  /** A renderer with about the most memory that still makes it cut this many strips. */
  static Renderer inStrips(int strips, Scene scene, RenderSettings settings) {
    long memory = renderer(1, PLENTY).plan(scene, settings).bytes();
    while (renderer(1, memory).plan(scene, settings).strips() < strips) {
      memory -= memory / 20;
    }
    return renderer(1, memory);
  }

  /** A file's samples as stored, interleaved and scaled to [0, 1], by the JDK's own readers. */
  static float[] read(Path file) throws IOException {
    java.awt.image.Raster raster = ImageIO.read(file.toFile()).getRaster();
    float[] values = raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (float[]) null);
    int depth = raster.getSampleModel().getSampleSize(0);
    for (int i = 0; i < values.length && depth < Float.SIZE; i++) {
      values[i] /= (1 << depth) - 1;
    }
    return values;
  }

  static Picture cropped(Picture picture, Crop crop) {
    int length = 3 * crop.size().width();
    float[] rgb = new float[length * crop.size().height()];
    for (int y = 0; y < crop.size().height(); y++) {
      int from = 3 * ((crop.top() + y) * picture.size().width() + crop.left());
      System.arraycopy(picture.rgb(), from, rgb, y * length, length);
    }
    return new Picture(crop.size(), rgb);
  }

  static double mean(Picture picture) {
    return IntStream.range(0, picture.rgb().length)
        .mapToDouble(i -> picture.rgb()[i])
        .average()
        .orElseThrow();
  }

  static double largestDifference(float[] first, float[] second) {
    assertThat(first.length).isEqualTo(second.length);
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Math.abs(first[i] - second[i]))
        .max()
        .orElseThrow();
  }

  static double decibels(Picture first, Picture second) {
    return -10 * Math.log10(first.meanSquaredError(second));
  }
}
