package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;
import java.util.Arrays;

/**
 * The weighted squared error once the difference is blurred. Texture finer than the blur costs
 * little, so a fit keeps its own and does not pile samples up to fill every hole.
 */
public final class BlurredError implements Loss {
  private static final double REACH = 2.5;

  private final Target target;
  private final int width;
  private final float[] taps;

  /** Each pixel's sum of the taps that fall on the picture, which is less by an edge. */
  private final float[] coverage;

  private final float[] error;
  private final float[] scratch;

  /** With a Gaussian of this many pixels. */
  public BlurredError(Target target, double sigma) {
    this.target = target;
    width = size().width();
    int reach = (int) Math.ceil(REACH * sigma);
    taps = new float[2 * reach + 1];
    for (int i = -reach; i <= reach; i++) {
      taps[i + reach] = i == 0 ? 1 : (float) StrictMath.exp(-i * i / (2 * sigma * sigma));
    }
    error = new float[target.weights().length];
    scratch = new float[error.length];
    coverage = new float[error.length];
    Arrays.fill(coverage, 1);
    blur(coverage);
  }

  @Override
  public Size size() {
    return target.planes().size();
  }

  @Override
  public double evaluate(Planes picture, Planes gradient) {
    float share = 1f / (3 * error.length);
    double loss = 0;
    for (int channel = 0; channel < target.channels(); channel++) {
      int at = picture.start(channel);
      for (int i = 0; i < error.length; i++) {
        error[i] = picture.values()[at + i] - target.planes().values()[at + i];
      }
      blur(error);
      for (int i = 0; i < error.length; i++) {
        float mean = error[i] / coverage[i];
        float weighted = share * target.weights()[i] * mean;
        loss += weighted * mean;
        error[i] = 2 * weighted / coverage[i];
      }
      // A symmetric blur is its own transpose.
      blur(error);
      System.arraycopy(error, 0, gradient.values(), at, error.length);
    }
    return loss;
  }

  private void blur(float[] plane) {
    int reach = taps.length / 2;
    Arrays.fill(scratch, 0);
    for (int shift = -reach; shift <= reach; shift++) {
      for (int row = 0; row < plane.length; row += width) {
        addShifted(plane, shift, taps[shift + reach], scratch, row, row + width);
      }
    }
    Arrays.fill(plane, 0);
    for (int shift = -reach; shift <= reach; shift++) {
      addShifted(scratch, shift * width, taps[shift + reach], plane, 0, plane.length);
    }
  }

  /** Within the stretch from {@code first} to {@code end}, of both arrays. */
  private static void addShifted(
      float[] from, int shift, float weight, float[] to, int first, int end) {
    for (int i = first + Math.max(0, -shift); i < end - Math.max(0, shift); i++) {
      to[i] += weight * from[i + shift];
    }
  }
}
