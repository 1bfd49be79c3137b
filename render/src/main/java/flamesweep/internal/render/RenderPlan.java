package flamesweep.internal.render;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.paint.Raster;
import flamesweep.internal.render.scene.DrawnScene;
import java.util.Locale;

/**
 * How a render is cut up to fit its memory. None of this changes the picture.
 *
 * @param stripBands how many bands a strip has
 * @param layersAtOnce all layers, so that the whole picture sharpens together, or one
 * @param painters how many threads paint and encode
 * @param plotterBytes the part of {@code bytes} that makes plotting on threads faster
 * @param bytes about the most memory that it needs
 * @param samples all that are drawn: every strip draws every layer's again
 */
public record RenderPlan(
    int supersample,
    int strips,
    int stripBands,
    int layersAtOnce,
    int painters,
    long plotterBytes,
    long bytes,
    double samples) {
  /** A bin that outgrows its packed words takes this much more, and so do a few beside it. */
  private static final int SPILL_BYTES = Histogram.CHANNELS * Long.BYTES;

  private static final int SAMPLES_PER_SPILLED_BIN = 4096;

  /** With less for buckets, plotting slows by more than another strip costs. */
  private static final int LEAST_BUCKET_BYTES_PER_BIN = 2;

  /** The plan with the fewest strips. */
  static RenderPlan of(Job job, int threads, long memory, long maxBins) {
    Raster raster = job.raster();
    int layers = job.layers().size();
    long scratch = raster.scratchBytes();
    if (job.scene() instanceof DrawnScene) {
      scratch += (long) raster.whole().width() * raster.strip(0, 1).rows() * Band.BYTES_PER_PIXEL;
    }
    int painters = Math.clamp(memory / 8 / scratch, 1, threads);
    if (job.scene() instanceof DrawnScene drawn) {
      long bytes = painters * scratch + drawn.bytesNeeded(raster.whole());
      if (bytes > memory) {
        throw tooLarge(job, bytes, memory);
      }
      int bands = 2 * painters;
      return new RenderPlan(
          raster.supersample(),
          Math.ceilDiv(job.bands(), bands),
          bands,
          layers,
          painters,
          0,
          bytes,
          0);
    }
    long least = Long.MAX_VALUE;
    for (int strips = 1; strips <= job.bands(); strips++) {
      int bands = Math.ceilDiv(job.bands(), strips);
      for (int atOnce : new int[] {layers, 1}) {
        long bins = bins(raster.strip(0, bands));
        long useful =
            ThreadPlotter.usefulBytes(
                bins, job.settings().samples(), Math.min(threads, job.batches().count()));
        long fixed = painters * scratch + stripBytes(job, bands, atOnce);
        long bytes = fixed + Math.min(useful, LEAST_BUCKET_BYTES_PER_BIN * bins);
        least = Math.min(least, bytes);
        if (bytes <= memory && bins <= maxBins) {
          long plotterBytes = Math.min(useful, memory - fixed);
          return new RenderPlan(
              raster.supersample(),
              strips,
              bands,
              atOnce,
              painters,
              plotterBytes,
              fixed + plotterBytes,
              (double) strips * layers * job.settings().samples());
        }
      }
    }
    if (least <= memory) {
      throw new InputException(
          "Even one strip of a "
              + job.size()
              + " picture is too large for an executor. Raise spark.executor.memory, or lower the size or the supersampling.");
    }
    throw tooLarge(job, least, memory);
  }

  /** About what a histogram of this many bins takes once it holds these samples. */
  public static long histogramBytes(long bins, long samples) {
    return bins * Histogram.BYTES_PER_PIXEL
        + bins / 2
        + Math.min(bins, samples / SAMPLES_PER_SPILLED_BIN) * SPILL_BYTES;
  }

  private static long stripBytes(Job job, int bands, int atOnce) {
    long bins = bins(job.raster().strip(0, bands));
    long histogram =
        histogramBytes(bins, job.settings().samples())
            + (long) (bins * job.raster().keeperBytesPerBin());
    long canvas = (long) bands * Band.ROWS * job.size().width() * Band.BYTES_PER_PIXEL;
    return atOnce * histogram + (atOnce < job.layers().size() ? canvas : 0);
  }

  private static long bins(Viewport strip) {
    return (long) strip.width() * strip.rows();
  }

  private static InputException tooLarge(Job job, long needed, long memory) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "A %s picture with these settings needs %d MB even in strips, and a render may use %d MB here. Give Java a larger heap (FLAMESWEEP_JAVA_OPTS=-Xmx8g, or --driver-memory under submit), or lower the size or the supersampling.",
            job.size(),
            needed >> 20,
            memory >> 20));
  }
}
