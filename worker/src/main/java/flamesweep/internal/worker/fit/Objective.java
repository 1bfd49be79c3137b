package flamesweep.internal.worker.fit;

import flamesweep.internal.kernels.training.BlurredError;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Target;

/** The losses that the {@code objective} setting names. Each works on every backend. */
enum Objective {
  MSE,
  PYRAMID,
  SSIM,
  BLURRED;

  /** Makes 1 - SSIM about as large as the squared error of a usual fit. */
  private static final float SSIM_SCALE = 0.01f;

  private static final double BLUR_PIXELS = 1.5;

  /** The weight multiplies whatever is added to the squared error. */
  Loss loss(Target target, float weight) {
    return switch (this) {
      case MSE -> PixelLoss.squaredError(target);
      case PYRAMID -> new PixelLoss(target, weight, 0);
      case SSIM -> new PixelLoss(target, 0, SSIM_SCALE * weight);
      case BLURRED -> new BlurredError(target, BLUR_PIXELS);
    };
  }
}
