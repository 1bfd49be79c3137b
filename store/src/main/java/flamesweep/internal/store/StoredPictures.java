package flamesweep.internal.store;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.RgbaPicture;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * The folder's copies of the target and the mask: 16-bit PNG, with no colour conversion, and with
 * straight alpha for a transparent target.
 */
final class StoredPictures {
  private static final float FULL = 65535;

  /** ImageIO's name for the fastest level of deflate. The first trial waits for this file. */
  private static final float FAST_COMPRESSION = 0.85f;

  private StoredPictures() {}

  /** The picture that reading back the stored copy gives. */
  static RgbaPicture rounded(RgbaPicture picture) {
    return picture(picture.colors().size(), samples(picture), bands(picture));
  }

  static byte[] encode(RgbaPicture picture) throws IOException {
    Size size = picture.colors().size();
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                IntStream.range(0, bands(picture)).toArray(),
                DataBuffer.TYPE_USHORT,
                picture.alpha() != null,
                false)
            .createBufferedImage(size.width(), size.height());
    image.getRaster().setDataElements(0, 0, size.width(), size.height(), samples(picture));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam fast = writer.getDefaultWriteParam();
      fast.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      fast.setCompressionQuality(FAST_COMPRESSION);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), fast);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  static RgbaPicture decode(byte[] png) throws IOException {
    BufferedImage image =
        ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    if (image == null
        || image.getRaster().getNumBands() < 3
        || !(image.getRaster().getDataElements(0, 0, image.getWidth(), image.getHeight(), null)
            instanceof short[] samples)) {
      throw new IOException("it is not a 16-bit RGB picture");
    }
    return picture(
        new Size(image.getWidth(), image.getHeight()), samples, image.getRaster().getNumBands());
  }

  private static int bands(RgbaPicture picture) {
    return picture.alpha() == null ? 3 : 4;
  }

  private static short[] samples(RgbaPicture picture) {
    float[] rgb = picture.colors().rgb();
    int bands = bands(picture);
    short[] samples = new short[rgb.length / 3 * bands];
    for (int pixel = 0, at = 0; at < samples.length; pixel++) {
      for (int band = 0; band < bands; band++) {
        float value = band < 3 ? rgb[3 * pixel + band] : picture.alphaOf(pixel);
        samples[at++] = (short) Math.round(Math.clamp(value, 0f, 1f) * FULL);
      }
    }
    return samples;
  }

  private static RgbaPicture picture(Size size, short[] samples, int bands) {
    return new RgbaPicture(
        channels(size, i -> samples[i / 3 * bands + i % 3]),
        bands == 3 ? null : channels(size, i -> samples[i / 3 * bands + 3]));
  }

  private static Picture channels(Size size, IntUnaryOperator sample) {
    float[] rgb = new float[Math.toIntExact(3 * size.pixels())];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = (sample.applyAsInt(i) & 0xffff) / FULL;
    }
    return new Picture(size, rgb);
  }
}
