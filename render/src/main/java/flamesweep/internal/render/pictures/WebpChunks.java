package flamesweep.internal.render.pictures;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Walks a WebP file. */
final class WebpChunks {
  private static final int FIRST_CHUNK = 12;

  /** A chunk's type and length. */
  private static final int FRAME_BYTES = 8;

  private WebpChunks() {}

  static Container inspect(byte[] bytes) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long fileEnd = FRAME_BYTES + Integer.toUnsignedLong(in.getInt(4));
    if (fileEnd > bytes.length) {
      throw new EOFException();
    }
    int orientation = Orientation.UPRIGHT;
    for (int at = FIRST_CHUNK; at + FRAME_BYTES <= fileEnd; ) {
      long end = at + FRAME_BYTES + Integer.toUnsignedLong(in.getInt(at + 4));
      if (end > fileEnd) {
        throw new EOFException();
      }
      if (new String(bytes, at, 4, StandardCharsets.ISO_8859_1).equals("EXIF")) {
        orientation = TiffTags.exifOrientation(bytes, at + FRAME_BYTES, (int) end);
      }
      at = (int) (end + end % 2);
    }
    return new Container(bytes, orientation, null);
  }
}
