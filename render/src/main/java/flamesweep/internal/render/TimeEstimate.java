package flamesweep.internal.render;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.SampledScene;
import java.time.Duration;

/**
 * How long a render will take: the scene's own pace, timed here, and costs that follow from size.
 */
final class TimeEstimate {
  private static final Size PROBE_SIZE = new Size(256, 256);
  private static final int PROBE_SAMPLES = 1 << 20;
  private static final int COLD_PROBE_SAMPLES = 1 << 16;

  /**
   * The time is not lost: until the JIT has compiled the kernel, the render would crawl as well.
   */
  private static final long MOST_WARM_UP_NANOS = 10_000_000_000L;

  private static final long STEADY_NANOS = 1_000_000_000;

  /** Slower than any compiled kernel, and faster than any interpreted one. */
  private static final double COLD_SAMPLE_NANOS = 150;

  // Typical of one x86 core.
  private static final double SAMPLE_NANOS = 4;
  private static final double CACHED_BINS = 5e5;
  private static final double UNCACHED_SAMPLE_NANOS = 2;
  private static final double BIN_NANOS = 15;
  private static final double KEPT_BIN_NANOS = 50;
  private static final double SMOOTHED_BIN_NANOS_PER_RADIUS = 40;
  private static final double ENCODED_PIXEL_NANOS = 60;

  private TimeEstimate() {}

  static Duration of(Job job, SampledScene scene, RenderPlan plan, Backend backend, int samplers) {
    double bins = area(job.raster().kept());
    double layers = job.layers().size();
    double samples = layers * (double) job.settings().samples();
    Viewport seen = job.settings().view().viewport(PROBE_SIZE, scene.aspect());
    // A render of few samples is over before the kernel could be timed.
    boolean timed = samples >= 100.0 * PROBE_SAMPLES && warmUp(job, scene, backend, seen);
    // The rest miss the strip in hand, or the proof.
    double binned = samples * bins / area(job.raster().whole());
    double sampling =
        binned
            * ((timed ? nanosPerSample(job, scene, backend, seen, PROBE_SAMPLES) : SAMPLE_NANOS)
                + (bins > CACHED_BINS ? UNCACHED_SAMPLE_NANOS : 0));
    if (plan.strips() > 1 || job.settings().proof() != null) {
      Viewport missed = seen.strip(Integer.MAX_VALUE / 1024, seen.rows());
      sampling +=
          (plan.samples() - binned)
              * (timed
                  ? nanosPerSample(job, scene, backend, missed, PROBE_SAMPLES)
                  : SAMPLE_NANOS / 2);
    }
    Quality quality = job.settings().quality();
    double perBin =
        BIN_NANOS
            + (quality.keepTone() ? KEPT_BIN_NANOS : 0)
            + SMOOTHED_BIN_NANOS_PER_RADIUS * quality.densityRadius();
    double painting = layers * bins * perBin + ENCODED_PIXEL_NANOS * (double) job.size().pixels();
    return Duration.ofMillis((long) ((sampling / samplers + painting / plan.painters()) / 1e6));
  }

  private static double area(Viewport bins) {
    return (double) bins.width() * bins.rows();
  }

  /** Runs the kernel until it is fast and has stopped getting faster, and tells whether it did. */
  private static boolean warmUp(Job job, SampledScene scene, Backend backend, Viewport viewport) {
    long start = System.nanoTime();
    double last = Double.MAX_VALUE;
    long lastGain = start;
    while (System.nanoTime() - start < MOST_WARM_UP_NANOS) {
      boolean cold = last > COLD_SAMPLE_NANOS;
      double nanos =
          nanosPerSample(job, scene, backend, viewport, cold ? COLD_PROBE_SAMPLES : PROBE_SAMPLES);
      if (cold || nanos < 0.8 * last) {
        last = nanos;
        lastGain = System.nanoTime();
      } else if (nanos < 2 * SAMPLE_NANOS || System.nanoTime() - lastGain > STEADY_NANOS) {
        return true;
      }
    }
    return false;
  }

  /** The mean over the layers of the best of three tries. */
  private static double nanosPerSample(
      Job job, SampledScene scene, Backend backend, Viewport viewport, int samples) {
    Histogram histogram = new Histogram(viewport.width(), viewport.rows());
    double sum = 0;
    for (int layer : job.layers()) {
      long best = Long.MAX_VALUE;
      for (int seed = 0; seed < 3; seed++) {
        long start = System.nanoTime();
        scene.plot(backend, layer, viewport, samples, seed, histogram);
        best = Math.min(best, System.nanoTime() - start);
      }
      sum += (double) best / samples;
    }
    return sum / job.layers().size();
  }
}
