package flamesweep.internal.render;

import flamesweep.internal.render.scene.Light;
import static flamesweep.internal.render.Fixtures.PLENTY;
import static flamesweep.internal.render.Fixtures.decibels;
import static flamesweep.internal.render.Fixtures.largestDifference;
import static flamesweep.internal.render.Fixtures.layered;
import static flamesweep.internal.render.Fixtures.picture;
import static flamesweep.internal.render.Fixtures.read;
import static flamesweep.internal.render.Fixtures.renderer;
import static flamesweep.internal.render.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.format.Encoding;
import flamesweep.internal.render.format.Format;
import flamesweep.internal.render.format.PngRecipe;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.View;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class FilesTest {
  private static final Scene SCENE = layered();
  private static final RenderSettings SETTINGS =
      settings(SCENE, 451, 300_000).withBackground(Rgba.opaque(0.9, 0.8, 1));
  private static final Picture EXPECTED = picture(SCENE, SETTINGS);

  @TempDir Path folder;

  private Path write(String name, int depth, RenderSettings settings, boolean layers) {
    Path file = folder.resolve(name);
    Output output =
        new Output(
            file, new Encoding(Format.of(file), depth, 254, 95), layers, Output.Unfinished.RESUME);
    assertThat(renderer(3, PLENTY).write(SCENE, settings, output, Watcher.NONE)).isTrue();
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, 8, 0.002",
    "a.PNG, 16, 0.00001",
    "a.tif, 8, 0.002",
    "a.tif, 16, 0.00001",
    "a.tiff, 32, 0"
  })
  void losslessFilesHoldThePicture(String name, int depth, double error) throws IOException {
    Path file = write(name, depth, SETTINGS, false);
    assertThat(largestDifference(read(file), EXPECTED.rgb())).isLessThanOrEqualTo(error);
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void aJpegsBandsJoin() throws IOException {
    assertThat(
            decibels(
                new Picture(EXPECTED.size(), read(write("a.jpg", 8, SETTINGS, false))), EXPECTED))
        .isGreaterThan(36);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.jpg", "a.tif"})
  void filesRecordTheirResolutionAndColourSpace(String name) throws IOException {
    Path file = write(name, 8, SETTINGS, false);
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      Element tree = (Element) reader.getImageMetadata(0).getAsTree("javax_imageio_1.0");
      String millimetres =
          ((Element) tree.getElementsByTagName("HorizontalPixelSize").item(0))
              .getAttribute("value");
      assertThat(Double.parseDouble(millimetres)).isCloseTo(0.1, within(1e-4));
    }
    assertThat(
            new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
                .contains(name.endsWith("png") ? "sRGB" : "acsp"))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.tif"})
  void aTransparentPictureCompositesToTheOpaqueOne(String name) throws IOException {
    float[] rgb = Picture.filled(EXPECTED.size(), SETTINGS.background()).rgb();
    layOver(rgb, read(write(name, 16, SETTINGS.withBackground(RenderSettings.TRANSPARENT), false)));
    assertThat(largestDifference(rgb, EXPECTED.rgb())).isLessThan(1e-4);
  }

  @Test
  void layerFilesCompositeToThePicture() throws IOException {
    write("a.png", 16, SETTINGS, true);
    float[] rgb = Picture.filled(EXPECTED.size(), SETTINGS.background()).rgb();
    for (int layer = 1; layer <= 3; layer++) {
      layOver(rgb, read(folder.resolve("a.layer" + layer + ".png")));
    }
    assertThat(largestDifference(rgb, EXPECTED.rgb())).isLessThan(1e-4);
  }

  @Test
  void aPngCarriesItsFlameAndSettings() throws IOException {
    RenderSettings settings =
        SETTINGS
            .withView(new View(1.5, 0.1, -0.2))
            .withExposure(0.7)
            .withSeed(Long.MIN_VALUE)
            .withLayer(1)
            .withLight(new Light(1.5, -40, null, null, null, 0))
            .withQuality(new Quality(3, Filter.LANCZOS, 1.25, 1.5, false));
    try (InputStream in = Files.newInputStream(write("a.png", 16, settings, false))) {
      assertThat(Recipe.read(PngRecipe.read(in).orElseThrow()))
          .isEqualTo(new Recipe(SCENE.source(), settings, 16, 254));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{|damaged",
        "[]|damaged",
        "{\"format\": 1}|damaged",
        "{\"format\": 2}|newer flamesweep"
      })
  void aBadRecipeIsAUsersMistake(String json, String message) {
    assertThatThrownBy(() -> Recipe.read(json))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static void layOver(float[] rgb, float[] rgba) {
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] += rgba[i / 3 * 4 + 3] * (rgba[i / 3 * 4 + i % 3] - rgb[i]);
    }
  }
}
