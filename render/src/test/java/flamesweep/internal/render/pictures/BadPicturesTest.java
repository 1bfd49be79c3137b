package flamesweep.internal.render.pictures;

import static flamesweep.internal.render.pictures.PictureFiles.bytes;
import static flamesweep.internal.render.pictures.PictureFiles.encode;
import static flamesweep.internal.render.pictures.PictureFiles.jpegWith;
import static flamesweep.internal.render.pictures.PictureFiles.latin1;
import static flamesweep.internal.render.pictures.PictureFiles.png;
import static flamesweep.internal.render.pictures.PictureFiles.ramp;
import static flamesweep.internal.render.pictures.PictureFiles.webp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BadPicturesTest {
  private static final List<byte[]> FILES =
      List.of(
          encode(ramp(24, 16), "png"),
          encode(ramp(24, 16), "jpeg"),
          encode(new IIOImage(ramp(24, 16), null, null), "jpeg", true),
          encode(ramp(24, 16), "bmp"),
          encode(ramp(24, 16), "tiff"),
          encode(ramp(24, 16), "gif"),
          webp(24, 16, 1, 2, 3));

  private static Picture read(byte[] file) {
    return PictureReader.read(file, "holiday.jpg", 100, 8 << 20, _ -> {}).over(Rgba.WHITE);
  }

  private static void assertRefused(byte[] file, String... words) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("holiday.jpg ")
        .hasMessageContainingAll(words);
  }

  @Test
  void aFileCutAnywhereIsRefusedUnlessEveryPixelIsThere() {
    for (byte[] file : FILES) {
      assertRefused(Arrays.copyOf(file, file.length * 3 / 4), "cut off");
      float[] whole = read(file).rgb();
      for (int length = 0; length < file.length; length += length < 100 ? 3 : 29) {
        try {
          assertThat(read(Arrays.copyOf(file, length)).rgb()).isEqualTo(whole);
        } catch (InputException refused) {
          assertThat(refused).hasMessageStartingWith("holiday.jpg ");
        }
      }
    }
  }

  @Test
  void theEndOfAThumbnailIsNotTheEndOfTheFile() {
    byte[] file = jpegWith(encode(ramp(200, 200), "jpeg"), 0xe1, "Exif\0\0", FILES.get(1));
    assertRefused(Arrays.copyOf(file, file.length - 300), "cut off");
  }

  @Test
  void aJpegThatWasCutAndThenClosedIsRefused() {
    byte[] file = encode(ramp(200, 200), "jpeg");
    assertRefused(
        PictureFiles.join(Arrays.copyOf(file, file.length / 2), bytes(0xff, 0xd9)), "damaged");
  }

  @Test
  void aWebpWhoseDataRunsOutIsRefused() {
    byte[] file = webp(24, 16, 1, 2, 3);
    System.arraycopy(HexFormat.of().parseHex("a540033ad0ff020000000000d50000fc"), 0, file, 25, 16);
    assertRefused(file, "damaged");
  }

  @Test
  void otherKindsOfFileAreNamed() {
    assertRefused(latin1("\0\0\0\030ftypheic\0\0\0\0mif1heic"), "HEIC", "convert");
    assertRefused(latin1("\0\0\0\030ftypmif1\0\0\0\0mif1avif"), "AVIF", "convert");
    assertRefused(latin1("<?xml version='1.0'?>\n<svg>"), "SVG");
    assertRefused(latin1("\n<!DOCTYPE html><svg>"), "web page");
    assertRefused(new byte[0], "empty");
    assertRefused(latin1("BMW owners' club minutes"), "not a picture");
  }

  @Test
  void aPicturePastTheLimitIsRefusedFromItsHeader() {
    assertRefused(png(20_000, 20_000, 8, 2, bytes(0)), "20000x20000", "200 megapixels");
    assertRefused(png(2_000_000, 1, 8, 2, bytes(0)), "1,000,000 on a side");
    assertThatThrownBy(
            () -> PictureReader.read(webp(8000, 8000, 1, 2, 3), "x", 100, 100 << 20, _ -> {}))
        .hasMessageContaining("memory");
  }

  @Property(seed = "1", tries = 300)
  void damagedBytesGiveAPictureOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] file = FILES.get(random.nextInt(FILES.size())).clone();
    for (int change = random.nextInt(4); change >= 0; change--) {
      file[random.nextInt(random.nextBoolean() ? file.length : Math.min(file.length, 200))] =
          (byte) random.nextInt();
    }
    try {
      float[] rgb = read(file).rgb();
      assertThat(IntStream.range(0, rgb.length).allMatch(i -> rgb[i] >= 0 && rgb[i] <= 1)).isTrue();
    } catch (InputException refused) {
      assertThat(refused).hasMessageStartingWith("holiday.jpg ");
    }
  }
}
