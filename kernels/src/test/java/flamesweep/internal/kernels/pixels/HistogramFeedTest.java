package flamesweep.internal.kernels.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistogramFeedTest {
  private static final int WIDTH = 700;
  private static final int ROWS = 450;
  private static final int THREADS = 4;

  /**
   * Runs that are scattered, compact or partly off the picture. Half of the scattered samples go to
   * three pixels, which outgrow their packed words many times.
   */
  private static void scatter(Histogram histogram, int seed, boolean oneByOne) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int run = 0; run < 600; run++) {
      int count = random.nextInt(1024);
      int[] pixels = new int[count];
      long[] colors = new long[count + 1];
      int corner = random.nextInt(WIDTH * ROWS - 9000);
      for (int i = 0; i < count; i++) {
        int anywhere =
            random.nextBoolean() ? 140_000 * random.nextInt(3) : random.nextInt(WIDTH * ROWS);
        pixels[i] =
            switch (run % 3) {
              case 0 -> anywhere;
              case 1 -> corner + random.nextInt(9000);
              default -> random.nextInt(20) == 0 ? -1 : anywhere;
            };
        int green = random.nextInt(991);
        int blue = random.nextInt(991);
        colors[1 + i] = Histogram.color(1000, green, blue, 400);
        if (oneByOne && pixels[i] >= 0) {
          histogram.add(pixels[i], 1001, green + 10, blue + 7, 1000, 1);
        }
      }
      if (!oneByOne) {
        histogram.addSamples(pixels, count, colors, 1, Histogram.color(1, 10, 7, 600));
      }
    }
    histogram.addRow(46, LongStream.range(0, Histogram.CHANNELS * WIDTH).toArray());
  }

  private static long[] numbers(Histogram histogram) {
    return IntStream.range(0, ROWS)
        .mapToObj(
            row -> {
              long[] sums = new long[Histogram.CHANNELS * WIDTH];
              histogram.readRow(row, sums);
              return sums;
            })
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 100_000, 10_000_000})
  void sharingAndMergingGiveWhatOneThreadCounts(long bucketBytes) throws InterruptedException {
    Histogram alone = new Histogram(WIDTH, ROWS);
    Histogram merged = new Histogram(WIDTH, ROWS);
    Histogram shared = new Histogram(WIDTH, ROWS);
    List<HistogramFeed> feeds = HistogramFeed.of(shared, THREADS, bucketBytes);
    List<Thread> threads =
        IntStream.range(0, THREADS)
            .mapToObj(
                i ->
                    Thread.ofPlatform()
                        .start(
                            () -> {
                              scatter(feeds.get(i), i, false);
                              feeds.get(i).flush();
                            }))
            .toList();
    for (int i = 0; i < THREADS; i++) {
      scatter(alone, i, true);
      Histogram own = new Histogram(WIDTH, ROWS);
      scatter(own, i, false);
      merged.add(own);
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(Arrays.mismatch(numbers(shared), numbers(alone))).isNegative();
    assertThat(Arrays.mismatch(numbers(merged), numbers(alone))).isNegative();
  }
}
