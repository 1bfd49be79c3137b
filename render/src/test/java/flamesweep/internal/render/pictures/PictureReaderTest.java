package flamesweep.internal.render.pictures;

import static flamesweep.internal.render.pictures.PictureFiles.bytes;
import static flamesweep.internal.render.pictures.PictureFiles.chunk;
import static flamesweep.internal.render.pictures.PictureFiles.deflate;
import static flamesweep.internal.render.pictures.PictureFiles.encode;
import static flamesweep.internal.render.pictures.PictureFiles.exif;
import static flamesweep.internal.render.pictures.PictureFiles.join;
import static flamesweep.internal.render.pictures.PictureFiles.jpegWith;
import static flamesweep.internal.render.pictures.PictureFiles.latin1;
import static flamesweep.internal.render.pictures.PictureFiles.picture;
import static flamesweep.internal.render.pictures.PictureFiles.png;
import static flamesweep.internal.render.pictures.PictureFiles.ramp;
import static flamesweep.internal.render.pictures.PictureFiles.webp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.IIOImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureReaderTest {
  private static final double JPEG_ERROR = 3e-4;
  private static final Rgba BLUE = Rgba.opaque(0, 0, 1);

  private static Picture read(byte[] file) {
    return PictureReader.read(file, "x", BLUE, 100);
  }

  private static void assertLevels(Picture picture, double tolerance, int... levels) {
    for (int i = 0; i < levels.length; i++) {
      assertThat(picture.rgb()[i] * 255.0)
          .as("number %d", i)
          .isCloseTo(levels[i], within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "png,false,0",
    "png,true,0",
    "bmp,false,0",
    "tiff,false,0",
    "jpeg,false,3e-4",
    "jpeg,true,3e-4",
    "gif,false,1e-3",
    "gif,true,1e-3"
  })
  void everyFormatGivesThePicture(String format, boolean progressive, double error) {
    BufferedImage image = ramp(48, 32);
    assertThat(
            read(encode(new IIOImage(image, null, null), format, progressive))
                .meanSquaredError(picture(image)))
        .isLessThanOrEqualTo(error);
  }

  @Test
  void aOneColourWebpOfAFewBytesIsRead() {
    Picture picture = read(webp(500, 300, 10, 120, 230));
    assertThat(picture.size()).isEqualTo(new Size(100, 60));
    assertLevels(picture, 0.01, 10, 120, 230);
  }

  /**
   * EXIF names each orientation by the sides of the view on which the stored first row and column
   * lie.
   */
  @ParameterizedTest
  @CsvSource({
    "1,top,left",
    "2,top,right",
    "3,bottom,right",
    "4,bottom,left",
    "5,left,top",
    "6,right,top",
    "7,right,bottom",
    "8,left,bottom"
  })
  void everyOrientationComesOutUpright(int orientation, String firstRow, String firstColumn) {
    BufferedImage view = ramp(48, 32);
    boolean turned = firstRow.equals("left") || firstRow.equals("right");
    BufferedImage stored = turned ? ramp(32, 48) : ramp(48, 32);
    for (int y = 0; y < 32; y++) {
      for (int x = 0; x < 48; x++) {
        Map<String, Integer> from = Map.of("left", x, "right", 47 - x, "top", y, "bottom", 31 - y);
        stored.setRGB(from.get(firstColumn), from.get(firstRow), view.getRGB(x, y));
      }
    }
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      byte[] file = jpegWith(encode(stored, "jpeg"), 0xe1, "Exif\0\0", exif(orientation, order));
      assertThat(read(file).meanSquaredError(picture(view))).isLessThan(JPEG_ERROR);
    }
  }

  @Test
  void aPngMayBeTurnedToo() {
    Picture picture =
        read(png(2, 1, 8, 0, bytes(0, 10, 200), chunk("eXIf", exif(8, ByteOrder.BIG_ENDIAN))));
    assertThat(picture.size()).isEqualTo(new Size(1, 2));
    assertLevels(picture, 0.01, 200, 200, 200, 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "tiff", "bmp", "gif"})
  void greyIsNotBrightened(String format) {
    BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 100);
    assertLevels(read(encode(grey, format)), 1, 100, 100, 100);
  }

  @Test
  void sixteenBitsAreKept() {
    assertThat(read(png(1, 1, 16, 0, bytes(0, 0x12, 0x34))).rgb()).containsOnly(0x1234 / 65535f);
  }

  @Test
  void transparentPartsAreLaidOverTheBackground() {
    assertLevels(
        read(png(2, 1, 8, 6, bytes(0, 255, 0, 0, 51, 9, 9, 9, 0))), 0.01, 51, 0, 204, 0, 0, 255);
    assertLevels(read(png(1, 1, 8, 4, bytes(0, 100, 51))), 0.01, 20, 20, 224);
    assertLevels(
        read(png(2, 1, 8, 2, bytes(0, 1, 2, 3, 4, 5, 6), chunk("tRNS", bytes(0, 1, 0, 2, 0, 3)))),
        0.01,
        0,
        0,
        255,
        4,
        5,
        6);
    assertLevels(
        read(png(2, 1, 4, 0, bytes(0, 0x53), chunk("tRNS", bytes(0, 5)))),
        0.01,
        0,
        0,
        255,
        51,
        51,
        51);
    assertLevels(
        read(
            png(
                2,
                1,
                1,
                3,
                bytes(0, 0x40),
                chunk("PLTE", bytes(7, 7, 7, 1, 2, 3)),
                chunk("tRNS", bytes(0)))),
        0.01,
        0,
        0,
        255,
        1,
        2,
        3);
  }

  @Test
  void aTransparentPixelsColourDoesNotBleedWhenShrunk() {
    assertLevels(
        PictureReader.read(
            png(2, 1, 8, 6, bytes(0, 200, 0, 0, 255, 0, 255, 0, 0)), "x", Rgba.BLACK, 1),
        0.01,
        100,
        0,
        0);
  }

  /** Linear 50 of 255 is 122 in sRGB. */
  @Test
  void anEmbeddedProfileIsApplied() {
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    assertLevels(
        read(
            png(
                1,
                1,
                8,
                2,
                bytes(0, 50, 50, 50),
                chunk("iCCP", join(latin1("p\0\0"), deflate(linear))))),
        1.5,
        122,
        122,
        122);
    BufferedImage dark = ramp(1, 1);
    dark.setRGB(0, 0, 0x323232);
    assertLevels(
        read(jpegWith(encode(dark, "jpeg"), 0xe2, "ICC_PROFILE\0\1\1", linear)),
        1.5,
        122,
        122,
        122);
  }

  @Test
  void aDamagedProfileDoesNotLoseThePicture() {
    assertLevels(
        read(png(1, 1, 8, 2, bytes(0, 50, 60, 70), chunk("iCCP", latin1("p\0\0junk")))),
        0.01,
        50,
        60,
        70);
  }

  @Test
  void aProfileThatIsDroppedIsNamed() {
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] whole = chunk("iCCP", join(latin1("p\0\0"), deflate(linear)));
    byte[] wrongChecksum = whole.clone();
    wrongChecksum[whole.length - 1] ^= 1;
    byte[] pixel = bytes(0, 50, 60, 70);
    byte[] jpeg = encode(ramp(1, 1), "jpeg");
    for (byte[] file :
        List.of(
            png(1, 1, 8, 2, pixel, chunk("iCCP", latin1("p\0\0junk"))),
            png(1, 1, 8, 2, pixel, chunk("iCCP", join(latin1("p\0\0"), deflate(new byte[200])))),
            png(1, 1, 8, 2, pixel, wrongChecksum),
            jpegWith(jpeg, 0xe2, "ICC_PROFILE\0\1\1", new byte[200]))) {
      assertThat(notesOn(file)).singleElement().asString().contains("x has a colour profile");
    }
    assertThat(notesOn(png(1, 1, 8, 2, pixel, whole))).isEmpty();
    assertThat(notesOn(jpegWith(jpeg, 0xe2, "ICC_PROFILE\0\1\1", linear))).isEmpty();
  }

  private static List<String> notesOn(byte[] file) {
    List<String> notes = new ArrayList<>();
    PictureReader.read(file, "x", 100, notes::add);
    return notes;
  }

  @Test
  void cmykIsConverted() {
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, 4, null);
    // Adobe's files hold 255 for no ink: this is magenta and yellow.
    inks.setPixel(0, 0, new int[] {255, 0, 0, 255});
    byte[] file =
        jpegWith(
            encode(new IIOImage(inks, null, null), "jpeg", false),
            0xee,
            "Adobe",
            bytes(0, 100, 0, 0, 0, 0, 0));
    // A Mac has a generic press profile, whose red is duller.
    assertLevels(read(file), 60, 255, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"333,211,100,63", "5000,1,100,1", "2,5000,1,100", "1,1,1,1"})
  void shrinkingIsByArea(int width, int height, int newWidth, int newHeight) {
    BufferedImage noise = ramp(width, height);
    noise.setRGB(
        0, 0, width, height, new Random(1).ints(width * (long) height).toArray(), 0, width);
    assertThat(
            read(encode(noise, "png"))
                .meanSquaredError(picture(noise).resized(new Size(newWidth, newHeight))))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "tiff", "bmp", "gif"})
  void littleMemoryChangesNoBit(String format) {
    byte[] file = encode(ramp(333, 211), format);
    assertThat(PictureReader.read(file, "x", 100, 50_000, _ -> {}).over(BLUE).rgb())
        .isEqualTo(read(file).rgb());
  }
}
