package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;

/**
 * The weighted squared error, and {@link BlockErrors}' two terms. A device has this loss in its
 * kernels, so that a step's picture never leaves it.
 *
 * @param pyramid the weight of the errors at a half, a quarter and an eighth of the size
 * @param ssim the weight of 1 - SSIM
 */
public record PixelLoss(Target target, float pyramid, float ssim) implements Loss {
  public static PixelLoss squaredError(Target target) {
    return new PixelLoss(target, 0, 0);
  }

  @Override
  public Size size() {
    return target.planes().size();
  }

  @Override
  public double evaluate(Planes picture, Planes gradient) {
    double loss = 0;
    for (int channel = 0; channel < target.channels(); channel++) {
      int at = picture.start(channel);
      loss += squaredError(picture.values(), gradient.values(), at);
      if (pyramid > 0 || ssim > 0) {
        loss += blockErrors(picture.values(), gradient.values(), at);
      }
    }
    return loss;
  }

  private double squaredError(float[] image, float[] gradient, int at) {
    float[] wanted = target.planes().values();
    float[] weights = target.weights();
    float share = 1f / (3 * weights.length);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      float difference = image[at + i] - wanted[at + i];
      float weighted = share * weights[i] * difference;
      gradient[at + i] = 2 * weighted;
      sum += weighted * difference;
    }
    return sum;
  }

  private double blockErrors(float[] image, float[] gradient, int at) {
    int width = size().width();
    int height = size().height();
    double sum = 0;
    for (int top = 0; top < height; top += BlockErrors.SIDE) {
      for (int left = 0; left < width; left += BlockErrors.SIDE) {
        sum +=
            BlockErrors.add(
                image,
                target.planes().values(),
                target.weights(),
                gradient,
                at,
                width,
                height,
                left,
                top,
                pyramid,
                ssim);
      }
    }
    return sum;
  }
}
