package flamesweep.internal.worker.trial;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.worker.Models;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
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
 * @param transparentTarget absent where the target is opaque. Otherwise {@code target} is this laid
 *     over {@code background}, which is then never learned
 * @param files the text of each file that a setting names, by that setting's value
 */
public record Problem(
    String model,
    @Nullable Picture target,
    @Nullable Picture mask,
    @Nullable Rgba background,
    ScoreRecipe score,
    @Nullable RgbaPicture transparentTarget,
    Map<String, String> files)
    implements Serializable {
  /** Targets are shrunk by area to at most this longer side. */
  public static final int MAX_TARGET_SIDE = 1600;

  /** With an opaque target, or none. */
  public Problem(
      String model,
      @Nullable Picture target,
      @Nullable Picture mask,
      @Nullable Rgba background,
      ScoreRecipe score) {
    this(model, target, mask, background, score, null, Map.of());
  }

  /** With this target, laid over the background if it has alpha. */
  public Problem withTarget(RgbaPicture picture) {
    return picture.alpha() == null
        ? new Problem(model, picture.colors(), mask, background, score, null, files)
        : new Problem(
            model,
            picture.over(Objects.requireNonNull(background)),
            mask,
            background,
            score,
            picture,
            files);
  }

  public Problem withMask(@Nullable Picture picture) {
    return new Problem(model, target, picture, background, score, transparentTarget, files);
  }

  public Problem withFiles(Map<String, String> texts) {
    return new Problem(
        model, target, mask, background, score, transparentTarget, Map.copyOf(texts));
  }

  /** The text of a file that a setting names. */
  public String file(String value) {
    String text = files.get(value);
    if (text == null) {
      throw new InputException("The sweep has no copy of " + Quoted.of(value) + ".");
    }
    return text;
  }

  /** What a transparent target is laid over; absent where it is opaque. */
  public @Nullable Rgba ground() {
    return transparentTarget == null ? null : background;
  }

  /** The target's alpha as a grey picture; absent where it is opaque. */
  public @Nullable Picture alpha() {
    return transparentTarget == null ? null : transparentTarget.alpha();
  }

  /** The target's alpha, shrunk by area, with one number a pixel; absent where it is opaque. */
  public float @Nullable [] alphaAt(Size size) {
    Picture alpha = alpha();
    if (alpha == null) {
      return null;
    }
    float[] grey = ShrunkTargets.get(alpha, size).rgb();
    float[] plane = new float[grey.length / 3];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = grey[3 * i];
    }
    return plane;
  }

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
