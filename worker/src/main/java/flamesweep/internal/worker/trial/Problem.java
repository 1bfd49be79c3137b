package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.Models;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What all trials of a sweep share. It is sent to each executor once.
 *
 * @param model the name of one of {@link Models}
 * @param target absent only for a model that needs none
 * @param mask how much each part of the target matters, as its brightness; of any size
 * @param background absent where it is learned
 */
public record Problem(
    String model,
    @Nullable Picture target,
    @Nullable Picture mask,
    @Nullable Rgba background,
    ScoreRecipe score)
    implements Serializable {
  /** Targets are shrunk by area to at most this longer side. */
  public static final int MAX_TARGET_SIDE = 1600;

  /** The target, shrunk by area. */
  public Picture targetAt(Size size) {
    return ShrunkTargets.get(Objects.requireNonNull(target), size);
  }

  /** The size at which pictures are compared. */
  public Size scoreSize() {
    return Size.withLongerSide(score.size(), aspect());
  }

  /**
   * How much each pixel matters at this size; the mean is 1.
   *
   * @param strength from 0, which ignores the mask, to 1
   */
  public float[] weights(Size size, double strength) {
    float[] weights = new float[(int) size.pixels()];
    Arrays.fill(weights, 1);
    if (mask != null) {
      float[] rgb = mask.resized(size).rgb();
      double mean = IntStream.range(0, rgb.length).mapToDouble(i -> rgb[i]).average().orElse(0);
      for (int i = 0; mean > 0 && i < weights.length; i++) {
        weights[i] =
            (float)
                (1
                    - strength
                    + strength * (rgb[3 * i] + rgb[3 * i + 1] + rgb[3 * i + 2]) / (3 * mean));
      }
    }
    return weights;
  }

  /** The target's width / height; square where there is none. */
  public double aspect() {
    return target == null ? 1 : target.size().aspect();
  }
}
