package flamesweep.internal.render.pictures;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The tags of a TIFF file, and of the EXIF block that other formats hold in the same form. */
final class TiffTags {
  private static final String EXIF_PREFIX = "Exif\0\0";

  private TiffTags() {}

  static Container inspect(byte[] bytes) throws IOException {
    Directory tags = new TIFFReader().read(new ByteArrayImageInputStream(bytes));
    boolean tiled = tags.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] offsets = numbers(tags, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] lengths = numbers(tags, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    // Many writers put the tags last, and the parser leaves out those that it cannot reach.
    if (offsets.length == 0) {
      throw new EOFException();
    }
    for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
      if (offsets[i] + lengths[i] > bytes.length) {
        throw new EOFException();
      }
    }
    for (Entry tag : tags) {
      if (tag.getValue() instanceof EOFException unreachable) {
        throw unreachable;
      }
    }
    return new Container(bytes, orientation(tags), null);
  }

  /** Like every viewer, takes a picture whose EXIF makes no sense as upright. */
  static int exifOrientation(byte[] bytes, int start, int end) {
    int length = Math.clamp(end - (long) start, 0, EXIF_PREFIX.length());
    int from =
        new String(bytes, start, length, StandardCharsets.ISO_8859_1).equals(EXIF_PREFIX)
            ? start + length
            : start;
    try {
      return orientation(
          new TIFFReader().read(new ByteArrayImageInputStream(bytes, from, end - from)));
    } catch (IOException | RuntimeException e) {
      return Orientation.UPRIGHT;
    }
  }

  private static int orientation(Directory tags) {
    long[] values = numbers(tags, TIFF.TAG_ORIENTATION);
    return values.length > 0 && values[0] >= 1 && values[0] <= 8
        ? (int) values[0]
        : Orientation.UPRIGHT;
  }

  private static long[] numbers(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToLong(i -> Array.getLong(value, i))
          .toArray();
    }
    return value instanceof Number number ? new long[] {number.longValue()} : new long[0];
  }
}
