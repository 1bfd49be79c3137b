package flamesweep.internal.render.format;

import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;

/** Deflates in one call. */
final class Zlib {
  /** Flames are grainy, so a longer search for matches costs time and finds next to nothing. */
  private static final int LEVEL = 1;

  private Zlib() {}

  /** A whole zlib stream. */
  static byte[] stream(byte[] data) {
    return deflate(data, false);
  }

  /** Bare blocks that end on a byte and do not end their stream, so that more can follow. */
  static byte[] blocks(byte[] data) {
    return deflate(data, true);
  }

  private static byte[] deflate(byte[] data, boolean bare) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(data.length / 2);
    try (Deflater deflater = new Deflater(LEVEL, bare)) {
      deflater.setInput(data);
      if (!bare) {
        deflater.finish();
      }
      byte[] buffer = new byte[1 << 16];
      int length;
      do {
        length =
            deflater.deflate(
                buffer, 0, buffer.length, bare ? Deflater.SYNC_FLUSH : Deflater.NO_FLUSH);
        out.write(buffer, 0, length);
      } while (bare ? length == buffer.length : !deflater.finished());
    }
    return out.toByteArray();
  }
}
