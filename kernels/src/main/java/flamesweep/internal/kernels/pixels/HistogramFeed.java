package flamesweep.internal.kernels.pixels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thread's fast way of adding to a histogram that is too large for the cache. Samples wait in a
 * bucket for their tile of the pixels, and a full bucket is added all at once, with the tile in the
 * cache. Tiles have locks, so the feeds of many threads can share a histogram. It is only for
 * adding.
 */
public final class HistogramFeed extends Histogram {
  /** A tile is a run of pixels that takes half a megabyte. */
  public static final int TILE_PIXELS = 1 << 15;

  /** Larger buckets than this, for each pixel, gain nothing. */
  public static final int BEST_BYTES_PER_PIXEL = Long.BYTES;

  private static final int TILE_SHIFT = Integer.numberOfTrailingZeros(TILE_PIXELS);
  private static final int LEAST_CAPACITY = 64;

  /** Keeps the ends of the buckets from falling on the same lines of the cache. */
  private static final int PADDING = 24;

  /** A run of samples that spans fewer pixels is in the cache as it is, and skips the buckets. */
  private static final int COMPACT_SPAN = TILE_PIXELS / 2;

  private final Object[] locks;
  private final int capacity;

  /** The free places in each bucket, which fills from its end. */
  private final int[] room;

  /** Made on first use, since a backend that counts on a device has no samples to put in them. */
  private long[] buckets = {};

  private HistogramFeed(Histogram target, Object[] locks, int capacity) {
    super(target);
    this.locks = locks;
    this.capacity = capacity;
    room = new int[locks.length];
    Arrays.fill(room, capacity);
  }

  /**
   * A feed for each thread. The target is complete once all have been flushed.
   *
   * @param bytes about the most that each feed may take
   */
  public static List<HistogramFeed> of(Histogram target, int threads, long bytes) {
    int tiles = Math.ceilDiv(target.width() * target.rows(), TILE_PIXELS);
    int capacity = Math.clamp(bytes / Long.BYTES / tiles - PADDING, LEAST_CAPACITY, TILE_PIXELS);
    Object[] locks = Stream.generate(Object::new).limit(tiles).toArray();
    return Stream.generate(() -> new HistogramFeed(target, locks, capacity))
        .limit(threads)
        .toList();
  }

  @Override
  public void addSamples(int[] pixels, int count, long[] colors, int first, long tint) {
    int least = Integer.MAX_VALUE;
    int most = -1;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, pixels[i]);
      most = Math.max(most, pixels[i]);
    }
    if (most < 0) {
      return;
    }
    if (least >= 0 && most - least < COMPACT_SPAN) {
      synchronized (locks[least >>> TILE_SHIFT]) {
        synchronized (locks[most >>> TILE_SHIFT]) {
          super.addSamples(pixels, count, colors, first, tint);
        }
      }
      return;
    }
    if (buckets.length == 0) {
      buckets = new long[locks.length * (capacity + PADDING)];
    }
    for (int i = 0; (i = fillUntilFull(pixels, i, count, colors, first, tint)) < count; i++) {
      flush(pixels[i] >>> TILE_SHIFT);
    }
  }

  /**
   * Returns the sample that filled its bucket, or {@code count}. A call in this loop would slow it.
   */
  private int fillUntilFull(
      int[] pixels, int from, int count, long[] colors, int first, long tint) {
    long[] to = buckets;
    int[] free = room;
    int stride = capacity + PADDING;
    for (int i = from; i < count; i++) {
      int pixel = pixels[i];
      if (pixel >= 0) {
        int tile = pixel >>> TILE_SHIFT;
        int place = --free[tile];
        to[tile * stride + place] = colors[first + i] + tint + ((long) pixel << PLACE_SHIFT);
        if (place == 0) {
          return i;
        }
      }
    }
    return count;
  }

  @Override
  public void add(int pixel, long red, long green, long blue, long alpha, long count) {
    synchronized (locks[pixel >>> TILE_SHIFT]) {
      super.add(pixel, red, green, blue, alpha, count);
    }
  }

  @Override
  public void addRow(int row, long[] sums) {
    int start = row * width();
    for (int x = 0; x < width(); ) {
      int tile = (start + x) >>> TILE_SHIFT;
      int until = Math.min(width(), (tile + 1) * TILE_PIXELS - start);
      synchronized (locks[tile]) {
        for (int at = CHANNELS * x; x < until; x++, at += CHANNELS) {
          super.add(start + x, sums[at], sums[at + 1], sums[at + 2], sums[at + 3], sums[at + 4]);
        }
      }
    }
  }

  @Override
  public void add(Histogram other) {
    long[] sums = new long[CHANNELS * width()];
    for (int row = 0; row < rows(); row++) {
      other.readRow(row, sums);
      addRow(row, sums);
    }
  }

  /** Adds the samples that are waiting. */
  public void flush() {
    for (int tile = 0; tile < locks.length; tile++) {
      if (room[tile] < capacity) {
        flush(tile);
      }
    }
  }

  private void flush(int tile) {
    int start = tile * (capacity + PADDING);
    synchronized (locks[tile]) {
      addPlaced(buckets, start + room[tile], start + capacity, tile * TILE_PIXELS, TILE_PIXELS);
    }
    room[tile] = capacity;
  }
}
