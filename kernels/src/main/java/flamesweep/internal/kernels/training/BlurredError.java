package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.GaussianBlur;

/**
 * The weighted squared error once the difference is blurred. Texture finer than the blur costs
 * little, so a fit keeps its own and does not pile samples up to fill every hole.
 */
public final class BlurredError implements Loss {
  private final Target target;
  private final GaussianBlur blur;
  private final float[] error;

  /** With a Gaussian of this many pixels. */
  public BlurredError(Target target, double sigma) {
    this.target = target;
    blur = new GaussianBlur(size(), sigma);
    error = new float[target.weights().length];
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
      blur.forward(error);
      for (int i = 0; i < error.length; i++) {
        float weighted = share * target.weights()[i] * error[i];
        loss += weighted * error[i];
        error[i] = 2 * weighted;
      }
      blur.backward(error);
      System.arraycopy(error, 0, gradient.values(), at, error.length);
    }
    return loss;
  }
}
