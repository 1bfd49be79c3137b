package flamesweep.internal.render.format;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** The text that a PNG carries about how it was rendered: a compressed iTXt chunk. */
public final class PngRecipe {
  static final String CHUNK = "iTXt";

  /** The keyword, "compressed with zlib", no language and no translated keyword. */
  private static final byte[] PREFIX = "flamesweep\0\1\0\0\0".getBytes(StandardCharsets.US_ASCII);

  private static final int MAX_BYTES = 64 << 20;

  private PngRecipe() {}

  /** Whether a file that starts with these bytes is a PNG. */
  public static boolean isPng(byte[] start) {
    return start.length >= Long.BYTES && ByteBuffer.wrap(start).getLong() == PngEncoder.SIGNATURE;
  }

  /** Reads a PNG as far as its recipe, without decoding the picture. */
  public static Optional<String> read(InputStream png) throws IOException {
    DataInputStream in = new DataInputStream(png);
    in.skipNBytes(Long.BYTES);
    while (true) {
      long length = Integer.toUnsignedLong(in.readInt());
      String type = new String(in.readNBytes(4), StandardCharsets.US_ASCII);
      if (type.equals("IEND")) {
        return Optional.empty();
      }
      if (type.equals(CHUNK) && length > PREFIX.length && length <= MAX_BYTES) {
        byte[] data = in.readNBytes((int) length);
        if (data.length == length
            && Arrays.equals(data, 0, PREFIX.length, PREFIX, 0, PREFIX.length)) {
          try (InputStream text =
              new InflaterInputStream(
                  new ByteArrayInputStream(data, PREFIX.length, data.length - PREFIX.length))) {
            return Optional.of(new String(text.readNBytes(MAX_BYTES), StandardCharsets.UTF_8));
          }
        }
      } else {
        in.skipNBytes(length);
      }
      in.readInt();
    }
  }

  static byte[] pack(String recipe) {
    byte[] text = Zlib.stream(recipe.getBytes(StandardCharsets.UTF_8));
    return ByteBuffer.allocate(PREFIX.length + text.length).put(PREFIX).put(text).array();
  }
}
