package flamesweep.internal.render.format;

import flamesweep.internal.flame.Size;
import flamesweep.internal.render.paint.Band;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** PNG. A piece is its rows' Adler-32 checksum, their length, and their deflated blocks. */
record PngEncoder(Size size, Samples samples, double dpi, String recipe) implements Encoder {
  static final long SIGNATURE = 0x89504e470d0a1a0aL;

  private static final byte FILTER_SUB = 1;
  private static final byte FILTER_AVERAGE = 3;
  private static final int ADLER_MODULUS = 65_521;
  private static final int PIECE_HEADER = 2 * Integer.BYTES;
  private static final double METRES_PER_INCH = 0.0254;

  @Override
  public byte[] encode(Band band) {
    int step = samples.bytesPerPixel();
    int length = size.width() * step;
    byte[] filtered = new byte[band.rows().length * (1 + length)];
    // Each row starts with one black pixel, which is what filters take to lie left of the picture.
    byte[] above = new byte[step + length];
    byte[] row = new byte[step + length];
    int at = 0;
    for (float[][] pixels : band.rows()) {
      samples.pack(pixels, row, step);
      if (at == 0) {
        // The row above belongs to another band.
        filtered[at++] = FILTER_SUB;
        for (int i = 0; i < length; i++) {
          filtered[at + i] = (byte) (row[i + step] - row[i]);
        }
      } else {
        filtered[at++] = FILTER_AVERAGE;
        for (int i = 0; i < length; i++) {
          filtered[at + i] =
              (byte) (row[i + step] - (((row[i] & 255) + (above[i + step] & 255)) >> 1));
        }
      }
      at += length;
      byte[] spare = above;
      above = row;
      row = spare;
    }
    Adler32 checksum = new Adler32();
    checksum.update(filtered);
    byte[] blocks = Zlib.blocks(filtered);
    return ByteBuffer.allocate(PIECE_HEADER + blocks.length)
        .putInt((int) checksum.getValue())
        .putInt(filtered.length)
        .put(blocks)
        .array();
  }

  @Override
  public void assemble(Pieces pieces, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeLong(SIGNATURE);
    byte colorType = (byte) (samples.channels() == 4 ? 6 : 2);
    chunk(
        out,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(size.width())
            .putInt(size.height())
            .put((byte) samples.depth())
            .put(colorType)
            .array());
    chunk(out, "sRGB", new byte[] {0});
    int perMetre = (int) Math.round(dpi / METRES_PER_INCH);
    chunk(
        out,
        "pHYs",
        ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre).put((byte) 1).array());
    if (!recipe.isEmpty()) {
      chunk(out, PngRecipe.CHUNK, PngRecipe.pack(recipe));
    }
    chunk(out, "IDAT", new byte[] {0x78, 0x01});
    int checksum = 1;
    for (int band = 0; band < Band.count(size); band++) {
      byte[] piece = pieces.read(band);
      ByteBuffer header = ByteBuffer.wrap(piece);
      checksum = joinChecksums(checksum, header.getInt(), header.getInt());
      chunk(out, "IDAT", Arrays.copyOfRange(piece, PIECE_HEADER, piece.length));
    }
    // An empty last block ends the stream.
    chunk(out, "IDAT", ByteBuffer.allocate(6).put((byte) 3).put((byte) 0).putInt(checksum).array());
    chunk(out, "IEND", new byte[0]);
  }

  /** The Adler-32 of two runs of bytes, from each one's own. */
  private static int joinChecksums(int first, int second, int secondLength) {
    long carried = (first & 0xffff) + ADLER_MODULUS - 1L;
    long low = (carried + (second & 0xffff)) % ADLER_MODULUS;
    long high = (carried * secondLength + (first >>> 16) + (second >>> 16)) % ADLER_MODULUS;
    return (int) (high << 16 | low);
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 crc = new CRC32();
    crc.update(name);
    crc.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) crc.getValue());
  }
}
