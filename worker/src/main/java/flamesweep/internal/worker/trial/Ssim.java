package flamesweep.internal.worker.trial;

import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.training.BlockErrors;

/** Structural similarity (Wang, Bovik, Sheikh and Simoncelli), over 8 x 8 windows 4 apart. */
final class Ssim {
  private static final int WINDOW = BlockErrors.SIDE;

  private Ssim() {}

  /** The mean over windows and channels, for pictures of one size. */
  static double of(Picture one, Picture other) {
    int across = Math.min(WINDOW, one.width());
    int down = Math.min(WINDOW, one.height());
    double sum = 0;
    int windows = 0;
    for (int top = 0; top + down <= one.height(); top += WINDOW / 2) {
      for (int left = 0; left + across <= one.width(); left += WINDOW / 2) {
        for (int channel = 0; channel < 3; channel++, windows++) {
          sum += window(one, other, 3 * (top * one.width() + left) + channel, across, down);
        }
      }
    }
    return sum / windows;
  }

  private static double window(Picture one, Picture other, int first, int across, int down) {
    double sum = 0;
    double otherSum = 0;
    double squares = 0;
    double products = 0;
    for (int y = 0; y < down; y++) {
      for (int x = 0, at = first + 3 * y * one.width(); x < across; x++, at += 3) {
        double a = one.rgb()[at];
        double b = other.rgb()[at];
        sum += a;
        otherSum += b;
        squares += a * a + b * b;
        products += a * b;
      }
    }
    double count = (double) across * down;
    double meanSquares = (sum * sum + otherSum * otherSum) / (count * count);
    double meanProduct = sum * otherSum / (count * count);
    return (2 * meanProduct + BlockErrors.LUMINANCE_GUARD)
        / (meanSquares + BlockErrors.LUMINANCE_GUARD)
        * (2 * (products / count - meanProduct) + BlockErrors.CONTRAST_GUARD)
        / (squares / count - meanSquares + BlockErrors.CONTRAST_GUARD);
  }
}
