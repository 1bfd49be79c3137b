package flamesweep.internal.render;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.HistogramFeed;
import flamesweep.internal.render.paint.Workers;
import flamesweep.internal.render.scene.SampledScene;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * Draws on this machine's threads. They share a large histogram. In a small one they would wait for
 * each other, so each has its own, where that fits and is worth merging.
 *
 * @param bytes what it may take beside the histogram that it is given
 */
record ThreadPlotter(Backend backend, int parallelism, long bytes) implements Plotter {
  /** With fewer for each thread, clearing and merging a histogram costs more than sharing one. */
  private static final int SAMPLES_PER_OWN_BIN = 8;

  /** With this many bins for each, threads seldom want the same tile at once. */
  private static final long SHARED_BINS_PER_THREAD = 32L * HistogramFeed.TILE_PIXELS;

  private static final long MOST_BUCKET_BYTES = 256 << 20;

  /** The most that it has a use for. */
  static long usefulBytes(long bins, long samples, int threads) {
    return threads * bucketBytes(bins, samples / threads)
        + (wantsCopies(bins, samples, threads) ? copyBytes(bins, samples, threads) : 0);
  }

  @Override
  public int plot(
      SampledScene scene,
      Share share,
      Histogram histogram,
      LongConsumer drawn,
      BooleanSupplier cancelled) {
    int threads = Math.min(backend.plottingThreads(parallelism), share.count());
    long bins = (long) histogram.width() * histogram.rows();
    long copyBytes = copyBytes(bins, share.samples(), threads);
    boolean copied = wantsCopies(bins, share.samples(), threads) && copyBytes < bytes;
    long bucketBytes =
        Math.min(
            bucketBytes(bins, share.samples() / threads),
            (bytes - (copied ? copyBytes : 0)) / threads);
    List<HistogramFeed> shared = HistogramFeed.of(histogram, copied ? 1 : threads, bucketBytes);
    Histogram[] copies = new Histogram[copied ? threads : 1];
    copies[0] = histogram;
    AtomicInteger next = new AtomicInteger(share.firstBatch());
    Workers workers = new Workers(threads);
    workers.forEach(
        threads,
        thread -> {
          HistogramFeed feed;
          if (thread < shared.size()) {
            feed = shared.get(thread);
          } else {
            copies[thread] = new Histogram(histogram.width(), histogram.rows());
            feed = HistogramFeed.of(copies[thread], 1, bucketBytes).getFirst();
          }
          backend.plotTogether(
              holding -> {
                for (int batch;
                    !cancelled.getAsBoolean()
                        && (batch = next.getAndIncrement()) < share.untilBatch(); ) {
                  drawn.accept(share.plot(scene, holding, batch, feed));
                }
              });
          feed.flush();
        });
    mergeIntoFirst(copies, workers);
    return Math.min(next.get(), share.untilBatch()) - share.firstBatch();
  }

  @Override
  public String backendName() {
    return backend.name();
  }

  private static boolean wantsCopies(long bins, long samples, int threads) {
    return bins < SHARED_BINS_PER_THREAD * threads
        && samples / threads >= SAMPLES_PER_OWN_BIN * bins;
  }

  private static long copyBytes(long bins, long samples, int threads) {
    return (threads - 1) * RenderPlan.histogramBytes(bins, samples / threads);
  }

  /** Buckets that are filled only a few times cost more to make than they save. */
  private static long bucketBytes(long bins, long samples) {
    return Math.min(
        Math.min(MOST_BUCKET_BYTES, HistogramFeed.BEST_BYTES_PER_PIXEL * bins), 2 * samples);
  }

  private static void mergeIntoFirst(Histogram[] histograms, Workers workers) {
    for (int left = histograms.length; left > 1; left = Math.ceilDiv(left, 2)) {
      int kept = Math.ceilDiv(left, 2);
      workers.forEach(left - kept, i -> histograms[i].add(histograms[kept + i]));
    }
  }
}
