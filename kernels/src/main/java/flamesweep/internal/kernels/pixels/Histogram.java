package flamesweep.internal.kernels.pixels;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each pixel's count of samples and the sums of their colours. All are whole numbers, so they are
 * exact at any sample count and the same in whatever order they are added. One thread at a time.
 */
public sealed class Histogram permits HistogramFeed {
  /** A packed {@link #color} has red, blue, green and alpha this many bits apart. */
  public static final int CHANNEL_BITS = 12;

  /** A pixel's numbers: red, green, blue, alpha and the count. */
  public static final int CHANNELS = 5;

  /** What a colour value of 1 adds to a sum. Samplers round at random, so sums have no bias. */
  public static final int COLOR_UNIT = 1000;

  public static final int BYTES_PER_PIXEL = 16;
  public static final int MAX_PIXELS = (1 << 30) - 64;

  // A pixel is two words: count | green | red, and alpha | blue. A count of 2^14 reaches the sign
  // bit before any colour outgrows its 24 bits, and the pixel then spills into plain longs.
  private static final int GREEN_SHIFT = 2 * CHANNEL_BITS;
  private static final int COUNT_SHIFT = 49;
  private static final int ALPHA_SHIFT = GREEN_SHIFT;

  // One sample is a single word: alpha | green | blue | red. Its top bits are free for its place.
  private static final int BLUE_SHIFT = CHANNEL_BITS;

  private static final long SAMPLE_MASK = 1023L << GREEN_SHIFT | 1023;
  private static final long ONE_COUNT = 1L << COUNT_SHIFT;
  static final int PLACE_SHIFT = 46;

  private static final long COLOR_MASK = (1L << GREEN_SHIFT) - 1;
  private static final int SPILL_COUNT = 1 << 14;
  private static final int SPILL_BLOCK = 16;

  private static final int LINE_WORDS = 8;

  private final int width;
  private final int rows;
  private final long[] words;
  private final long[] @Nullable [] spilled;

  /** Never read: it keeps the JIT from dropping the reads that fetch pixels into the cache. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"})
  private long fetched;

  public Histogram(int width, int rows) {
    if ((long) width * rows > MAX_PIXELS) {
      throw new IllegalArgumentException("A histogram cannot hold " + width + " x " + rows);
    }
    this.width = width;
    this.rows = rows;
    this.words = new long[2 * width * rows];
    this.spilled = new long[Math.ceilDiv(width * rows, SPILL_BLOCK)][];
  }

  /** Another way into the same numbers. */
  Histogram(Histogram shared) {
    width = shared.width;
    rows = shared.rows;
    words = shared.words;
    spilled = shared.spilled;
  }

  public int width() {
    return width;
  }

  public int rows() {
    return rows;
  }

  /**
   * Packs a sample's colour, in {@link #COLOR_UNIT}s. Packed colours may be added while no channel
   * exceeds one unit by more than 1.
   */
  public static long color(long red, long green, long blue, long alpha) {
    return secondWord(blue, alpha) << BLUE_SHIFT | firstWord(red, green, 0);
  }

  /**
   * Adds a run of samples. Sample i has the packed {@link #color} {@code colors[first + i] + tint}.
   *
   * @param pixels row times width plus column; a sample with a negative one is left out
   */
  public void addSamples(int[] pixels, int count, long[] colors, int first, long tint) {
    long[] to = words;
    int i = 0;
    // Four at a time, so that finding a pixel never waits for the last sample to be stored.
    for (; i < count - 3; i += 4) {
      int a = pixels[i];
      int b = pixels[i + 1];
      int c = pixels[i + 2];
      int d = pixels[i + 3];
      if ((a | b | c | d) < 0) {
        break;
      }
      if ((addUnchecked(to, a, colors[first + i] + tint)
              | addUnchecked(to, b, colors[first + i + 1] + tint)
              | addUnchecked(to, c, colors[first + i + 2] + tint)
              | addUnchecked(to, d, colors[first + i + 3] + tint))
          < 0) {
        for (int j = i; j < i + 4; j++) {
          spillIfFull(pixels[j]);
        }
      }
    }
    for (; i < count; i++) {
      int pixel = pixels[i];
      if (pixel >= 0 && addUnchecked(to, pixel, colors[first + i] + tint) < 0) {
        spillIfFull(pixel);
      }
    }
  }

  /** Adds samples that all lie in one run of pixels, and have their pixel's low bits on top. */
  final void addPlaced(long[] samples, int from, int until, int firstPixel, int pixels) {
    long[] to = words;
    int base = firstPixel & -(1 << (Long.SIZE - PLACE_SHIFT));
    // Reading fetches many lines of the cache at once, where adding waits for each. Reading them in
    // order is faster still, unless most are not wanted.
    long sum = 0;
    if (until - from >= pixels / LINE_WORDS) {
      int end = (int) Math.min(to.length, 2L * (firstPixel + pixels));
      for (int at = 2 * firstPixel; at < end; at += LINE_WORDS) {
        sum += to[at];
      }
    } else {
      for (int i = from; i < until; i++) {
        sum += to[2 * (base + (int) (samples[i] >>> PLACE_SHIFT))];
      }
    }
    fetched = sum;
    for (int i = from; i < until; i++) {
      int pixel = base + (int) (samples[i] >>> PLACE_SHIFT);
      if (addUnchecked(to, pixel, samples[i]) < 0) {
        spillIfFull(pixel);
      }
    }
  }

  /** Negative if the pixel must spill, which can wait for a few more samples. */
  private static long addUnchecked(long[] words, int pixel, long color) {
    words[2 * pixel + 1] += color >>> BLUE_SHIFT & SAMPLE_MASK;
    return words[2 * pixel] += (color & SAMPLE_MASK) + ONE_COUNT;
  }

  private static long firstWord(long red, long green, long count) {
    return count << COUNT_SHIFT | green << GREEN_SHIFT | red;
  }

  private static long secondWord(long blue, long alpha) {
    return alpha << ALPHA_SHIFT | blue;
  }

  /** Adds any number of samples to a pixel, with their colours summed in {@link #COLOR_UNIT}s. */
  public void add(int pixel, long red, long green, long blue, long alpha, long count) {
    if (count + (words[2 * pixel] >>> COUNT_SHIFT) < SPILL_COUNT) {
      words[2 * pixel] += firstWord(red, green, count);
      words[2 * pixel + 1] += secondWord(blue, alpha);
    } else {
      addSpilled(pixel, red, green, blue, alpha, count);
    }
  }

  /** Adds all of {@code other}, which has the same size. */
  public void add(Histogram other) {
    if (other.width != width || other.rows != rows) {
      throw new IllegalArgumentException("Histograms of different sizes cannot be added");
    }
    long[] sums = new long[CHANNELS];
    for (int pixel = 0; pixel < width * rows; pixel++) {
      long first = words[2 * pixel] + other.words[2 * pixel];
      if (first >= 0) {
        words[2 * pixel] = first;
        words[2 * pixel + 1] += other.words[2 * pixel + 1];
      } else {
        other.unpack(pixel, sums, 0);
        addSpilled(pixel, sums[0], sums[1], sums[2], sums[3], sums[4]);
      }
    }
    for (int index = 0; index < spilled.length; index++) {
      long[] block = other.spilled[index];
      for (int at = 0; block != null && at < block.length; at += CHANNELS) {
        addSpilled(
            index * SPILL_BLOCK + at / CHANNELS,
            block[at],
            block[at + 1],
            block[at + 2],
            block[at + 3],
            block[at + 4]);
      }
    }
  }

  /** Adds a row laid out as {@link #readRow} gives it. */
  public void addRow(int row, long[] sums) {
    for (int x = 0, at = 0; x < width; x++, at += CHANNELS) {
      add(row * width + x, sums[at], sums[at + 1], sums[at + 2], sums[at + 3], sums[at + 4]);
    }
  }

  /** Fills {@code sums} with {@link #CHANNELS} numbers for each pixel of a row. */
  public void readRow(int row, long[] sums) {
    for (int x = 0, at = 0; x < width; x++, at += CHANNELS) {
      int pixel = row * width + x;
      unpack(pixel, sums, at);
      long[] block = spilled[pixel / SPILL_BLOCK];
      if (block != null) {
        for (int channel = 0; channel < CHANNELS; channel++) {
          sums[at + channel] += block[pixel % SPILL_BLOCK * CHANNELS + channel];
        }
      }
    }
  }

  /** Fills {@code sums}, indexed [channel][column], with a row rounded to floats. */
  public void readRow(int row, float[][] sums) {
    float[] red = sums[0];
    float[] green = sums[1];
    float[] blue = sums[2];
    float[] alpha = sums[3];
    float[] count = sums[4];
    for (int x = 0, pixel = row * width; x < width; x++, pixel++) {
      long first = words[2 * pixel];
      long second = words[2 * pixel + 1];
      red[x] = (float) (first & COLOR_MASK);
      green[x] = (float) (first >>> GREEN_SHIFT & COLOR_MASK);
      blue[x] = (float) (second & COLOR_MASK);
      alpha[x] = (float) (second >>> ALPHA_SHIFT);
      count[x] = (float) (first >>> COUNT_SHIFT);
      long[] block = spilled[pixel / SPILL_BLOCK];
      if (block != null) {
        // Added as whole numbers: how a sum is split must not change how it is rounded.
        for (int channel = 0; channel < CHANNELS; channel++) {
          sums[channel][x] =
              (float) ((long) sums[channel][x] + block[pixel % SPILL_BLOCK * CHANNELS + channel]);
        }
      }
    }
  }

  public void clear() {
    Arrays.fill(words, 0);
    Arrays.fill(spilled, null);
  }

  private void unpack(int pixel, long[] sums, int at) {
    long first = words[2 * pixel];
    long second = words[2 * pixel + 1];
    sums[at] = first & COLOR_MASK;
    sums[at + 1] = first >>> GREEN_SHIFT & COLOR_MASK;
    sums[at + 2] = second & COLOR_MASK;
    sums[at + 3] = second >>> ALPHA_SHIFT;
    sums[at + 4] = first >>> COUNT_SHIFT;
  }

  private void spillIfFull(int pixel) {
    if (words[2 * pixel] >= 0) {
      return;
    }
    long[] sums = new long[CHANNELS];
    unpack(pixel, sums, 0);
    words[2 * pixel] = 0;
    words[2 * pixel + 1] = 0;
    addSpilled(pixel, sums[0], sums[1], sums[2], sums[3], sums[4]);
  }

  private void addSpilled(int pixel, long red, long green, long blue, long alpha, long count) {
    long[] block = spilled[pixel / SPILL_BLOCK];
    if (block == null) {
      block = new long[SPILL_BLOCK * CHANNELS];
      spilled[pixel / SPILL_BLOCK] = block;
    }
    int at = pixel % SPILL_BLOCK * CHANNELS;
    block[at] += red;
    block[at + 1] += green;
    block[at + 2] += blue;
    block[at + 3] += alpha;
    block[at + 4] += count;
  }
}
