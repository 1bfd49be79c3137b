package flamesweep.internal.store;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The folder's copies of the target and the mask: 16-bit PNG, with no colour conversion. */
final class StoredPictures {
  private static final float FULL = 65535;

  /** ImageIO's name for the fastest level of deflate. The first trial waits for this file. */
  private static final float FAST_COMPRESSION = 0.85f;

  private StoredPictures() {}

  /** The picture that reading back the stored copy gives. */
  static Picture rounded(Picture picture) {
    return picture(picture.size(), samples(picture));
  }

  static byte[] encode(Picture picture) throws IOException {
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                new int[] {0, 1, 2},
                DataBuffer.TYPE_USHORT,
                false,
                false)
            .createBufferedImage(picture.width(), picture.height());
    image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), samples(picture));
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

  static Picture decode(byte[] png) throws IOException {
    BufferedImage image =
        ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    if (image == null
        || image.getRaster().getNumBands() != 3
        || !(image.getRaster().getDataElements(0, 0, image.getWidth(), image.getHeight(), null)
            instanceof short[] samples)) {
      throw new IOException("it is not a 16-bit RGB picture");
    }
    return picture(new Size(image.getWidth(), image.getHeight()), samples);
  }

  private static short[] samples(Picture picture) {
    short[] samples = new short[picture.rgb().length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (short) Math.round(Math.clamp(picture.rgb()[i], 0f, 1f) * FULL);
    }
    return samples;
  }

  private static Picture picture(Size size, short[] samples) {
    float[] rgb = new float[samples.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = Short.toUnsignedInt(samples[i]) / FULL;
    }
    return new Picture(size, rgb);
  }
}
