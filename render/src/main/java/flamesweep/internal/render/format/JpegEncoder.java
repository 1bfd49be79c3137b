package flamesweep.internal.render.format;

import flamesweep.internal.flame.Size;
import flamesweep.internal.render.paint.Band;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * JPEG, with colour at full resolution. Each band is encoded as a JPEG of its own, all with the
 * same tables, and becomes one restart interval of the file.
 */
record JpegEncoder(Size size, double dpi, int quality) implements Encoder {
  private static final String METADATA = "javax_imageio_jpeg_image_1.0";
  private static final int START_OF_IMAGE = 0xffd8;
  private static final int END_OF_IMAGE = 0xffd9;
  private static final int JFIF = 0xffe0;
  private static final int PROFILE = 0xffe2;
  private static final int FRAME = 0xffc0;
  private static final int RESTART_INTERVAL = 0xffdd;
  private static final int SCAN = 0xffda;
  private static final int FIRST_RESTART = 0xffd0;
  private static final int BLOCK = 8;

  @Override
  public byte[] encode(Band band) {
    BufferedImage image =
        new BufferedImage(size.width(), band.rows().length, BufferedImage.TYPE_3BYTE_BGR);
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    for (int y = 0; y < band.rows().length; y++) {
      float[][] row = band.rows()[y];
      new Samples(3, 8)
          .pack(new float[][] {row[2], row[1], row[0], row[3]}, pixels, 3 * size.width() * y);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      parameters.setCompressionQuality(quality / 100f);
      IIOMetadata metadata =
          writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
      Element tree = (Element) metadata.getAsTree(METADATA);
      NodeList components = tree.getElementsByTagName("componentSpec");
      for (int i = 0; i < components.getLength(); i++) {
        ((Element) components.item(i)).setAttribute("HsamplingFactor", "1");
        ((Element) components.item(i)).setAttribute("VsamplingFactor", "1");
      }
      metadata.setFromTree(METADATA, tree);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata), parameters);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  @Override
  public void assemble(Pieces pieces, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeShort(START_OF_IMAGE);
    short density = (short) Math.round(dpi);
    segment(
        out,
        JFIF,
        ByteBuffer.allocate(14)
            .put(ascii("JFIF\0\1\2\1"))
            .putShort(density)
            .putShort(density)
            .array());
    byte[] name = ascii("ICC_PROFILE\0\1\1");
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    segment(
        out,
        PROFILE,
        ByteBuffer.allocate(name.length + profile.length).put(name).put(profile).array());
    int blocks = Math.ceilDiv(size.width(), BLOCK) * Band.ROWS / BLOCK;
    segment(out, RESTART_INTERVAL, ByteBuffer.allocate(2).putShort((short) blocks).array());
    for (int band = 0; band < Band.count(size); band++) {
      byte[] piece = pieces.read(band);
      int data =
          copyTables(
              piece, band == 0 ? out : new DataOutputStream(OutputStream.nullOutputStream()));
      if (band > 0) {
        out.writeShort(FIRST_RESTART + (band - 1) % 8);
      }
      out.write(piece, data, piece.length - data - Short.BYTES);
    }
    out.writeShort(END_OF_IMAGE);
  }

  /**
   * Copies a piece's tables, with the whole picture's height, and returns where its data starts.
   */
  private int copyTables(byte[] piece, DataOutputStream out) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(piece).position(Short.BYTES);
    int marker;
    do {
      marker = in.getChar();
      byte[] body = new byte[in.getChar() - Short.BYTES];
      in.get(body);
      if (marker == FRAME) {
        ByteBuffer.wrap(body).putShort(1, (short) size.height());
      }
      if (marker < JFIF) {
        segment(out, marker, body);
      }
    } while (marker != SCAN);
    return in.position();
  }

  private static void segment(DataOutputStream out, int marker, byte[] body) throws IOException {
    out.writeShort(marker);
    out.writeShort(Short.BYTES + body.length);
    out.write(body);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
