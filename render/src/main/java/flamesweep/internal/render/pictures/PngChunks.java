package flamesweep.internal.render.pictures;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;

/** Walks a PNG file to its last chunk, and checks those that hold the picture. */
final class PngChunks {
  private static final int SIGNATURE_BYTES = 8;

  /** A chunk's length, type and checksum. */
  private static final int FRAME_BYTES = 12;

  private static final int DEPTH_AT = 24;
  private static final int COLOR_TYPE_AT = 25;
  private static final int GREY = 0;
  private static final int MAX_PROFILE_BYTES = 16 << 20;

  private PngChunks() {}

  static Container inspect(byte[] file) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(file);
    byte[] bytes = file;
    int orientation = Orientation.UPRIGHT;
    byte[] profile = null;
    for (int at = SIGNATURE_BYTES; at <= file.length - FRAME_BYTES; ) {
      long length = Integer.toUnsignedLong(in.getInt(at));
      if (length > file.length - FRAME_BYTES - at) {
        break;
      }
      int start = at + 8;
      int end = start + (int) length;
      switch (new String(file, at + 4, 4, StandardCharsets.ISO_8859_1)) {
        case "IHDR", "PLTE", "IDAT" -> verify(in, at + 4, end);
        case "eXIf" -> orientation = TiffTags.exifOrientation(file, start, end);
        case "iCCP" -> profile = isWhole(in, at + 4, end) ? profile(file, start, end) : new byte[0];
        case "tRNS" -> bytes = withFullRangeKey(file, start);
        case "IEND" -> {
          return new Container(bytes, orientation, profile);
        }
        default -> {}
      }
      at = end + 4;
    }
    throw new EOFException();
  }

  private static void verify(ByteBuffer in, int start, int end) throws IOException {
    if (!isWhole(in, start, end)) {
      throw new IOException("wrong checksum");
    }
  }

  private static boolean isWhole(ByteBuffer in, int start, int end) {
    CRC32 checksum = new CRC32();
    checksum.update(in.slice(start, end - start));
    return (int) checksum.getValue() == in.getInt(end);
  }

  /** Empty if it is damaged. */
  private static byte[] profile(byte[] file, int start, int end) {
    int at = start;
    while (at < end && file[at] != 0) {
      at++;
    }
    // After the profile's name come a zero and the compression method.
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(file, at + 2, Math.max(0, end - at - 2)))) {
      return in.readNBytes(MAX_PROFILE_BYTES);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** The JDK widens greys of under 8 bits before it compares them with the transparent one. */
  private static byte[] withFullRangeKey(byte[] file, int key) {
    int depth = file[DEPTH_AT];
    if (file[COLOR_TYPE_AT] != GREY || depth >= Byte.SIZE) {
      return file;
    }
    byte[] patched = file.clone();
    patched[key + 1] = (byte) (file[key + 1] * 255 / ((1 << depth) - 1));
    return patched;
  }
}
