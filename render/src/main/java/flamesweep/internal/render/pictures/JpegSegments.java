package flamesweep.internal.render.pictures;

import java.io.EOFException;
import java.io.IOException;

/** Walks a JPEG file to its end marker. */
final class JpegSegments {
  private static final int FIRST_RESTART = 0xd0;
  private static final int END = 0xd9;
  private static final int EXIF = 0xe1;

  private JpegSegments() {}

  static Container inspect(byte[] bytes) throws IOException {
    int orientation = Orientation.UPRIGHT;
    int at = 2;
    while (at + 1 < bytes.length) {
      int marker = bytes[at + 1] & 0xff;
      // In coded data, 0xff is followed only by a zero, by padding or by a restart marker.
      if (bytes[at] != (byte) 0xff
          || marker == 0
          || marker == 0xff
          || (marker >= FIRST_RESTART && marker < END)) {
        at++;
      } else if (marker == END) {
        return new Container(bytes, orientation, null);
      } else if (at + 3 < bytes.length) {
        int end = at + 2 + ((bytes[at + 2] & 0xff) << 8 | (bytes[at + 3] & 0xff));
        if (marker == EXIF && end <= bytes.length && orientation == Orientation.UPRIGHT) {
          orientation = TiffTags.exifOrientation(bytes, at + 4, end);
        }
        at = end;
      } else {
        break;
      }
    }
    throw new EOFException();
  }
}
