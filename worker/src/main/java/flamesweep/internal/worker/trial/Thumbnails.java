package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes a scored picture for the results table. */
final class Thumbnails {
  private static final int MAX_SIDE = 256;
  private static final float QUALITY = 0.9f;

  private Thumbnails() {}

  static byte[] jpeg(Picture scored) {
    Picture picture =
        scored.size().longerSide() > MAX_SIDE
            ? scored.resized(Size.withLongerSide(MAX_SIDE, scored.size().aspect()))
            : scored;
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] levels = new byte[picture.rgb().length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) Math.clamp(Math.round(255 * picture.rgb()[i]), 0, 255);
    }
    image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), levels);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(QUALITY);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
