package flamesweep.internal.worker.explore;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.BitSet;

/**
 * How much there is to see in a picture. A pixel's contrast is the most that one of its channels
 * differs from the background's.
 *
 * @param coverage the share of pixels that are lit
 * @param detail from 0 for an even fog towards 1: how much contrast changes from one 2 x 2 block to
 *     the next, among lit ones. Blocks, so that sampling noise counts for little.
 * @param dimension by counting boxes: 0 for points, 1 for lines and 2 for areas
 */
record Interest(double coverage, double detail, double dimension) {
  /** Losses of flames with nothing to see. All others are below 1. */
  static final double COLLAPSED = 2;

  static final double BLANK = 3;
  static final double EXPLODING = 4;

  private static final double LIT = 0.1;

  /** The mean change at which the detail is a half. */
  private static final double USUAL_CHANGE = 0.15;

  /** Coverage counts most at this; beyond it, the figure loses its outline. */
  private static final double BEST_COVERAGE = 0.5;

  private static final double LEAST_DIMENSION = 1.15;

  static Interest of(Picture picture, Rgba background) {
    Contrasts pixels = Contrasts.of(picture, background);
    Contrasts blocks = pixels.halved();
    double change = blocks.meanChange();
    int boxes = pixels.litBoxes(8);
    return new Interest(
        (double) pixels.litBoxes(1) / pixels.values.length,
        change / (change + USUAL_CHANGE),
        boxes == 0 ? 0 : StrictMath.log((double) pixels.litBoxes(2) / boxes) / StrictMath.log(4));
  }

  double loss() {
    if (coverage == 0) {
      return BLANK;
    }
    double fullness = coverage / BEST_COVERAGE;
    return dimension < LEAST_DIMENSION
        ? COLLAPSED
        : 1 - detail * Math.sqrt(2 * fullness / (1 + fullness * fullness));
  }

  private record Contrasts(int width, int height, double[] values) {
    static Contrasts of(Picture picture, Rgba background) {
      double[] behind = background.toArray();
      double[] values = new double[picture.rgb().length / 3];
      for (int i = 0; i < picture.rgb().length; i++) {
        values[i / 3] = Math.max(values[i / 3], Math.abs(picture.rgb()[i] - behind[i % 3]));
      }
      return new Contrasts(picture.width(), picture.height(), values);
    }

    Contrasts halved() {
      int across = width / 2;
      double[] means = new double[across * (height / 2)];
      for (int i = 0; i < means.length; i++) {
        int at = 2 * (i / across * width + i % across);
        means[i] = (values[at] + values[at + 1] + values[at + width] + values[at + width + 1]) / 4;
      }
      return new Contrasts(across, height / 2, means);
    }

    /** Between neighbours of which at least one is lit. */
    double meanChange() {
      double sum = 0;
      int pairs = 0;
      for (int at = 0; at < values.length; at++) {
        for (int next : new int[] {at % width + 1 < width ? at + 1 : values.length, at + width}) {
          if (next < values.length && Math.max(values[at], values[next]) > LIT) {
            sum += Math.abs(values[at] - values[next]);
            pairs++;
          }
        }
      }
      return pairs == 0 ? 0 : sum / pairs;
    }

    int litBoxes(int side) {
      BitSet boxes = new BitSet();
      for (int at = 0; at < values.length; at++) {
        if (values[at] > LIT) {
          boxes.set(at / width / side * width + at % width / side);
        }
      }
      return boxes.cardinality();
    }
  }
}
