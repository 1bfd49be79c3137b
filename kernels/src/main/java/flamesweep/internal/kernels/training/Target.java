package flamesweep.internal.kernels.training;

import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a loss compares a training picture with.
 *
 * @param channels how many of the planes count: 3, or 4 where the alpha is fitted too
 * @param weights how much each pixel matters; their mean is 1
 */
public record Target(Planes planes, int channels, float[] weights) {
  /** Given the picture's own alpha, if that is to be fitted. */
  public static Target of(Picture picture, float @Nullable [] alpha, float[] weights) {
    Planes planes = Planes.of(picture);
    if (alpha != null) {
      System.arraycopy(alpha, 0, planes.values(), planes.start(Planes.ALPHA), planes.pixels());
    }
    return new Target(planes, alpha == null ? 3 : Planes.CHANNELS, weights);
  }

  /** Opaque, with every pixel alike. */
  public static Target of(Picture picture) {
    float[] weights = new float[(int) picture.size().pixels()];
    Arrays.fill(weights, 1);
    return of(picture, null, weights);
  }
}
