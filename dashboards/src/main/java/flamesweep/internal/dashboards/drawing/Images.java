package flamesweep.internal.dashboards.drawing;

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

/** Pictures as Java's images, and as JPEG. */
public final class Images {
  public static final String JPEG = "image/jpeg";

  private static final float QUALITY = 0.94f;

  private Images() {}

  public static BufferedImage of(Picture picture) {
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
    int[] row = new int[3 * picture.width()];
    for (int y = 0; y < picture.height(); y++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Math.clamp(Math.round(255 * picture.rgb()[y * row.length + i]), 0, 255);
      }
      image.getRaster().setPixels(0, y, picture.width(), 1, row);
    }
    return image;
  }

  public static byte[] jpeg(Picture picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam fine = writer.getDefaultWriteParam();
      fine.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      fine.setCompressionQuality(QUALITY);
      writer.setOutput(out);
      writer.write(null, new IIOImage(of(picture), null, null), fine);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
