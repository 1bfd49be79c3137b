package flamesweep.internal.render.pictures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote, each against its twin. */
class SamplePicturesTest {
  private static final Path FORMATS =
      Path.of(System.getProperty("flamesweep.samples", "../shared"), "formats");

  @BeforeAll
  static void needsTheSamples() {
    assumeTrue(Files.isDirectory(FORMATS), "the sample pictures are not in " + FORMATS);
  }

  private static Picture read(String file, Rgba background) throws IOException {
    return PictureReader.read(Files.readAllBytes(FORMATS.resolve(file)), file, background, 128);
  }

  @ParameterizedTest
  @CsvSource({
    "exif/Portrait_1.jpg,exif/Portrait_3.jpg,3e-3",
    "exif/Portrait_1.jpg,exif/Portrait_6.jpg,3e-3",
    "other/hopper.png,other/hopper.bmp,0",
    "other/hopper.png,other/hopper.gif,2e-3",
    "other/hopper.png,webp/hopper.webp,2e-3",
    "other/hopper.png,webp/hopper_orientation_6.webp,2e-3",
    "jpeg/pil_sample_rgb.jpg,jpeg/pil_sample_cmyk.jpg,2e-3"
  })
  void twinsAgree(String clean, String other, double error) throws IOException {
    assertThat(read(other, Rgba.WHITE).meanSquaredError(read(clean, Rgba.WHITE)))
        .isLessThanOrEqualTo(error);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0g01", "0g02", "0g04", "0g08", "0g16", "2c08", "2c16", "3p01", "3p02", "3p04", "3p08",
        "4a08", "4a16", "6a08", "6a16"
      })
  void interlacingChangesNothing(String kind) throws IOException {
    assertThat(read("png/basi" + kind + ".png", Rgba.WHITE).rgb())
        .isEqualTo(read("png/basn" + kind + ".png", Rgba.WHITE).rgb());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "png/tbbn0g04.png",
        "png/tbwn0g16.png",
        "png/tbrn2c08.png",
        "png/tbgn2c16.png",
        "png/tbyn3p08.png",
        "webp/transparent.webp"
      })
  void aTransparentCornerShowsTheBackground(String file) throws IOException {
    assertThat(read(file, Rgba.opaque(1, 0, 1)).rgb()).startsWith(1f, 0f, 1f);
  }
}
