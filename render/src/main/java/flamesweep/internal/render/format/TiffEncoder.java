package flamesweep.internal.render.format;

import flamesweep.internal.flame.Size;
import flamesweep.internal.render.paint.Band;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;

/** Deflated TIFF, one strip a band; BigTIFF where the file outgrows 32-bit offsets. */
record TiffEncoder(Size size, Samples samples, double dpi) implements Encoder {
  private static final int HEADER_BYTES = 16;
  private static final int TYPE_LONG8 = 16;

  /** Leaves room for the directory below 4 GB. */
  private static final long MAX_CLASSIC_BYTES = 4_290_000_000L;

  @Override
  public byte[] encode(Band band) {
    int length = size.width() * samples.bytesPerPixel();
    byte[] rows = new byte[band.rows().length * length];
    for (int y = 0; y < band.rows().length; y++) {
      samples.pack(band.rows()[y], rows, y * length);
    }
    return Zlib.stream(rows);
  }

  @Override
  public void assemble(Pieces pieces, OutputStream out) throws IOException {
    assemble(
        pieces,
        out,
        IntStream.range(0, Band.count(size)).mapToLong(pieces::length).sum() > MAX_CLASSIC_BYTES);
  }

  void assemble(Pieces pieces, OutputStream out, boolean big) throws IOException {
    long[] lengths = IntStream.range(0, Band.count(size)).mapToLong(pieces::length).toArray();
    long[] offsets = new long[lengths.length];
    long end = HEADER_BYTES;
    for (int band = 0; band < lengths.length; band++) {
      offsets[band] = end;
      end += lengths[band];
    }
    long directory = end + end % 2;
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putShort((short) 0x4d4d);
    out.write(
        (big
                ? header
                    .putShort((short) 43)
                    .putShort((short) 8)
                    .putShort((short) 0)
                    .putLong(directory)
                : header.putShort((short) 42).putInt((int) directory))
            .array());
    for (int band = 0; band < lengths.length; band++) {
      out.write(pieces.read(band));
    }
    out.write(new byte[(int) (directory - end)]);
    writeDirectory(
        fields(offsets, lengths, big ? TYPE_LONG8 : TIFFTag.TIFF_LONG), directory, big, out);
  }

  /** In the order of their tags, as TIFF demands. */
  private List<Field> fields(long[] offsets, long[] lengths, int offsetType) {
    long[] resolution = {Math.round(dpi * 1000), 1000};
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    List<Field> fields =
        new ArrayList<>(
            List.of(
                Field.ofShorts(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, 1, size.width()),
                Field.ofShorts(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, 1, size.height()),
                Field.ofShorts(
                    BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, samples.channels(), samples.depth()),
                Field.ofShorts(
                    BaselineTIFFTagSet.TAG_COMPRESSION, 1, BaselineTIFFTagSet.COMPRESSION_ZLIB),
                Field.ofShorts(
                    BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION,
                    1,
                    BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_RGB),
                Field.of(BaselineTIFFTagSet.TAG_STRIP_OFFSETS, offsetType, offsets),
                Field.ofShorts(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1, samples.channels()),
                Field.ofShorts(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, 1, Band.ROWS),
                Field.of(BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS, offsetType, lengths),
                Field.of(BaselineTIFFTagSet.TAG_X_RESOLUTION, TIFFTag.TIFF_RATIONAL, resolution),
                Field.of(BaselineTIFFTagSet.TAG_Y_RESOLUTION, TIFFTag.TIFF_RATIONAL, resolution),
                Field.ofShorts(
                    BaselineTIFFTagSet.TAG_RESOLUTION_UNIT,
                    1,
                    BaselineTIFFTagSet.RESOLUTION_UNIT_INCH)));
    if (samples.channels() == 4) {
      fields.add(
          Field.ofShorts(
              BaselineTIFFTagSet.TAG_EXTRA_SAMPLES,
              1,
              BaselineTIFFTagSet.EXTRA_SAMPLES_UNASSOCIATED_ALPHA));
    }
    int format =
        samples.depth() == Float.SIZE
            ? BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT
            : BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER;
    fields.add(Field.ofShorts(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, samples.channels(), format));
    fields.add(
        new Field(
            BaselineTIFFTagSet.TAG_ICC_PROFILE, TIFFTag.TIFF_UNDEFINED, profile.length, profile));
    return fields;
  }

  /** Writes the entries, and after them the values that are too long to stand in their entry. */
  private static void writeDirectory(
      List<Field> fields, long position, boolean big, OutputStream out) throws IOException {
    int word = big ? Long.BYTES : Integer.BYTES;
    int countBytes = big ? Long.BYTES : Short.BYTES;
    long valuesAt = position + countBytes + fields.size() * (4L + 2L * word) + word;
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    out.write(bigEndian(countBytes, fields.size()));
    for (Field field : fields) {
      out.write(bigEndian(Short.BYTES, field.tag(), field.type()));
      out.write(bigEndian(word, field.count()));
      if (field.value().length <= word) {
        out.write(Arrays.copyOf(field.value(), word));
      } else {
        out.write(bigEndian(word, valuesAt + values.size()));
        values.writeBytes(field.value());
      }
    }
    out.write(new byte[word]);
    values.writeTo(out);
  }

  private static byte[] bigEndian(int width, long... numbers) {
    byte[] bytes = new byte[width * numbers.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (numbers[i / width] >>> (Byte.SIZE * (width - 1 - i % width)));
    }
    return bytes;
  }

  private record Field(int tag, int type, int count, byte[] value) {
    static Field ofShorts(int tag, int count, long each) {
      return new Field(
          tag,
          TIFFTag.TIFF_SHORT,
          count,
          bigEndian(Short.BYTES, LongStream.generate(() -> each).limit(count).toArray()));
    }

    static Field of(int tag, int type, long[] numbers) {
      return new Field(
          tag,
          type,
          type == TIFFTag.TIFF_RATIONAL ? numbers.length / 2 : numbers.length,
          bigEndian(type == TYPE_LONG8 ? Long.BYTES : Integer.BYTES, numbers));
    }
  }
}
