package flamesweep.internal.render;

import flamesweep.internal.kernels.pixels.Histogram;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Rows of a histogram as bytes, for disks and networks. Most sums are small, and many bins empty.
 */
public final class PackedRows {
  private static final int COUNT = Histogram.CHANNELS - 1;
  private static final int MAX_BYTES_PER_BIN = 9 * Histogram.CHANNELS;

  private PackedRows() {}

  /** Each bin is its count and, unless that is zero, its four sums, seven bits to a byte. */
  public static byte[] pack(Histogram histogram, int firstRow, int rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long[] sums = new long[Histogram.CHANNELS * histogram.width()];
    byte[] line = new byte[MAX_BYTES_PER_BIN * histogram.width()];
    for (int row = firstRow; row < firstRow + rows; row++) {
      histogram.readRow(row, sums);
      int length = 0;
      for (int at = 0; at < sums.length; at += Histogram.CHANNELS) {
        length = put(sums[at + COUNT], line, length);
        for (int channel = 0; channel < COUNT && sums[at + COUNT] > 0; channel++) {
          length = put(sums[at + channel], line, length);
        }
      }
      out.write(line, 0, length);
    }
    return out.toByteArray();
  }

  /** Adds packed rows to a histogram of the same width, from {@code firstRow} on. */
  public static void add(byte[] packed, Histogram histogram, int firstRow) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    for (int bin = firstRow * histogram.width(); in.hasRemaining(); bin++) {
      long count = get(in);
      if (count > 0) {
        histogram.add(bin, get(in), get(in), get(in), get(in), count);
      }
    }
  }

  /** The sum of two packings of the same rows. */
  public static byte[] sum(byte[] first, byte[] second) {
    ByteBuffer a = ByteBuffer.wrap(first);
    ByteBuffer b = ByteBuffer.wrap(second);
    byte[] out = new byte[first.length + second.length];
    int length = 0;
    while (a.hasRemaining()) {
      long countA = get(a);
      long countB = get(b);
      length = put(countA + countB, out, length);
      for (int channel = 0; channel < COUNT && countA + countB > 0; channel++) {
        length = put((countA > 0 ? get(a) : 0) + (countB > 0 ? get(b) : 0), out, length);
      }
    }
    return Arrays.copyOf(out, length);
  }

  private static int put(long number, byte[] out, int at) {
    int next = at;
    long rest = number;
    for (; rest > 127; rest >>>= 7) {
      out[next++] = (byte) (rest | 128);
    }
    out[next] = (byte) rest;
    return next + 1;
  }

  private static long get(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = in.get();
      number |= (part & 127L) << shift;
      if (part >= 0) {
        return number;
      }
    }
  }
}
