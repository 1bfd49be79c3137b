package flamesweep.internal.render;

import flamesweep.internal.kernels.pixels.Histogram;
import java.util.Locale;
import java.util.Optional;

/** Notices a render whose samples nearly all miss the frame. */
final class FrameCoverage {
  /** A picture is empty only by both measures: a deep zoom of many samples fails just the first. */
  private static final int SAMPLES_PER_HIT = 1000;

  private static final int PIXELS_PER_HIT = 100;

  private final long enough;
  private final boolean isProof;
  private long hits;

  FrameCoverage(Job job) {
    isProof = job.settings().proof() != null;
    enough =
        Math.max(
            1,
            Math.min(
                job.settings().samples() / SAMPLES_PER_HIT, job.size().pixels() / PIXELS_PER_HIT));
  }

  /** Counts a finished histogram's samples, but only until there are enough. */
  void add(Histogram histogram) {
    long[] sums = new long[Histogram.CHANNELS * histogram.width()];
    for (int row = 0; row < histogram.rows() && hits < enough; row++) {
      histogram.readRow(row, sums);
      for (int count = Histogram.CHANNELS - 1; count < sums.length; count += Histogram.CHANNELS) {
        hits += sums[count];
      }
    }
  }

  /** For a render that is resumed past rows or layers whose counts are gone. */
  void assumeCovered() {
    hits = enough;
  }

  Optional<String> warning() {
    if (hits >= enough) {
      return Optional.empty();
    }
    if (isProof) {
      return Optional.of("warning: This part of the print is all but empty. Try another --proof X,Y.");
    }
    return Optional.of(
        (hits == 0
                ? "warning: No sample landed in the frame, so the picture is only its background."
                : String.format(
                    Locale.ROOT,
                    "warning: Almost no samples landed in the frame (about %,d), so the picture is nearly empty.",
                    hits))
            + " The flame lies elsewhere or is not drawn: check its camera, or zoom out.");
  }
}
