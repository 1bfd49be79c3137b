package flamesweep.internal.render.pictures;

import java.io.IOException;
import javax.imageio.stream.ImageInputStreamImpl;

/** A file's bytes for ImageIO. Unlike its own streams, this one does not copy them. */
final class PictureStream extends ImageInputStreamImpl {
  private static final int SHORT_FILE_BYTES = 4 << 20;

  /** A decoder may look a few bytes ahead. The WebP one goes on for minutes, making up zeros. */
  private static final int MAX_READS_PAST_END = 256;

  private final byte[] bytes;
  private final boolean hideLength;
  private int readsPastEnd;

  PictureStream(Format format, byte[] bytes) {
    this.bytes = bytes;
    // These decoders take a file that is very short for its pixels as damaged, but a flat picture
    // is just that. PictureReader has limits of its own.
    this.hideLength =
        (format == Format.WEBP || format == Format.TIFF) && bytes.length < SHORT_FILE_BYTES;
  }

  @Override
  public long length() {
    return hideLength ? -1 : bytes.length;
  }

  @Override
  public int read() throws IOException {
    bitOffset = 0;
    if (streamPos < bytes.length) {
      return bytes[(int) streamPos++] & 0xff;
    }
    if (++readsPastEnd > MAX_READS_PAST_END) {
      throw new IOException("the pixels run on past the end of the file");
    }
    return -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    bitOffset = 0;
    if (streamPos >= bytes.length) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, bytes.length - (int) streamPos);
    System.arraycopy(bytes, (int) streamPos, into, offset, count);
    streamPos += count;
    return count;
  }
}
