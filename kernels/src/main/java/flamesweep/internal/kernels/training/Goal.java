package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;

/**
 * What training steps compare their picture with, and how.
 *
 * @param supersample the picture is toned at this many times the target's size, then shrunk
 * @param weights how much each pixel of the target matters; their mean is 1
 * @param pyramid the weight of the errors at a half, a quarter and an eighth of the size
 * @param ssim the weight of 1 - SSIM
 */
public record Goal(Picture target, int supersample, float[] weights, float pyramid, float ssim) {
  /** The mean squared error and no more. */
  public static Goal plain(Picture target) {
    float[] weights = new float[(int) target.size().pixels()];
    Arrays.fill(weights, 1);
    return new Goal(target, 1, weights, 0, 0);
  }

  /** The size at which samples are splatted and toned. */
  public Size canvas() {
    return target.size().times(supersample);
  }
}
