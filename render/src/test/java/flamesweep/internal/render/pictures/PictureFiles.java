package flamesweep.internal.render.pictures;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes picture files, by way of ImageIO or byte by byte. */
final class PictureFiles {
  private PictureFiles() {}

  /** Smooth, with no symmetry. */
  static BufferedImage ramp(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, (255 * x / width) << 16 | (255 * y / height) << 8 | 90);
      }
    }
    return image;
  }

  static Picture picture(BufferedImage image) {
    float[] rgb = new float[3 * image.getWidth() * image.getHeight()];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] =
          (image.getRGB(i / 3 % image.getWidth(), i / 3 / image.getWidth()) >> (16 - 8 * (i % 3))
                  & 255)
              / 255f;
    }
    return new Picture(new Size(image.getWidth(), image.getHeight()), rgb);
  }

  static byte[] encode(BufferedImage image, String format) {
    return encode(new IIOImage(image, null, null), format, false);
  }

  static byte[] encode(IIOImage image, String format, boolean progressive) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    if (progressive) {
      options.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, image, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] jpegWith(byte[] jpeg, int marker, String label, byte[] payload) {
    byte[] body = join(latin1(label), payload);
    byte[] head =
        ByteBuffer.allocate(6)
            .putShort((short) 0xffd8)
            .put((byte) 0xff)
            .put((byte) marker)
            .putShort((short) (body.length + 2))
            .array();
    return join(head, body, Arrays.copyOfRange(jpeg, 2, jpeg.length));
  }

  static byte[] exif(int orientation, ByteOrder order) {
    return ByteBuffer.allocate(26)
        .order(order)
        .put(latin1(order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"))
        .putShort((short) 42)
        .putInt(8)
        .putShort((short) 1)
        .putShort((short) 0x112)
        .putShort((short) 3)
        .putInt(1)
        .putShort((short) orientation)
        .array();
  }

  /** Each of {@code rows} starts with its filter byte. */
  static byte[] png(
      int width, int height, int depth, int colorType, byte[] rows, byte[]... chunks) {
    byte[] header =
        ByteBuffer.allocate(13)
            .putInt(width)
            .putInt(height)
            .put((byte) depth)
            .put((byte) colorType)
            .array();
    return join(
        latin1("\u0089PNG\r\n\u001a\n"),
        chunk("IHDR", header),
        join(chunks),
        chunk("IDAT", deflate(rows)),
        chunk("IEND", new byte[0]));
  }

  static byte[] chunk(String type, byte[] data) {
    byte[] body = join(latin1(type), data);
    CRC32 checksum = new CRC32();
    checksum.update(body);
    return ByteBuffer.allocate(body.length + 8)
        .putInt(data.length)
        .put(body)
        .putInt((int) checksum.getValue())
        .array();
  }

  /**
   * Lossless and of one colour, so that every Huffman code has one symbol and the pixels take no
   * bits.
   */
  static byte[] webp(int width, int height, int red, int green, int blue) {
    List<int[]> fields =
        new ArrayList<>(
            List.of(
                new int[] {0x2f, 8},
                new int[] {width - 1, 14},
                new int[] {height - 1, 14},
                new int[] {0, 7}));
    for (int symbol : new int[] {green, red, blue, 255, 0}) {
      fields.add(new int[] {symbol << 3 | 0b101, 11});
    }
    BitSet bits = new BitSet();
    int at = 0;
    for (int[] field : fields) {
      for (int bit = 0; bit < field[1]; bit++) {
        bits.set(at++, (field[0] >> bit & 1) == 1);
      }
    }
    byte[] data = Arrays.copyOf(bits.toByteArray(), 24);
    return ByteBuffer.allocate(20 + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(latin1("RIFF"))
        .putInt(12 + data.length)
        .put(latin1("WEBPVP8L"))
        .putInt(data.length)
        .put(data)
        .array();
  }

  static byte[] deflate(byte[] data) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
