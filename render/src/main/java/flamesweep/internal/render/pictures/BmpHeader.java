package flamesweep.internal.render.pictures;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Finds the colour profile that a version 5 BMP file may hold. */
final class BmpHeader {
  /** Where the info header starts. The offsets below count from there. */
  private static final int INFO = 14;

  private static final int VERSION_5_BYTES = 124;
  private static final int COLOR_SPACE = 56;
  private static final int PROFILE_START = 112;
  private static final int PROFILE_LENGTH = 116;

  /** "MBED". */
  private static final int EMBEDDED = 0x4d424544;

  private BmpHeader() {}

  static Container inspect(byte[] bytes) throws EOFException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (INFO + in.getInt(INFO) > bytes.length) {
      throw new EOFException();
    }
    if (in.getInt(INFO) < VERSION_5_BYTES || in.getInt(INFO + COLOR_SPACE) != EMBEDDED) {
      return new Container(bytes, Orientation.UPRIGHT, null);
    }
    long start = INFO + Integer.toUnsignedLong(in.getInt(INFO + PROFILE_START));
    long end = start + Integer.toUnsignedLong(in.getInt(INFO + PROFILE_LENGTH));
    if (end > bytes.length) {
      throw new EOFException();
    }
    return new Container(
        bytes, Orientation.UPRIGHT, Arrays.copyOfRange(bytes, (int) start, (int) end));
  }
}
