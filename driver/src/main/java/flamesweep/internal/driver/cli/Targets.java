package flamesweep.internal.driver.cli;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.worker.trial.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a user's picture a sweep's target, and says what they should know about it. */
final class Targets {
  /** The first wins a tie. Each has an exact form as {@code #rrggbb}, for a spec to repeat it. */
  private static final List<Rgba> GROUNDS = List.of(Rgba.WHITE, Rgba.BLACK, Rgba.parse("#808080"));

  /** A colour this far from the ground, in its furthest channel, is as visible as any. */
  private static final double ENOUGH_CONTRAST = 0.3;

  private Targets() {}

  /**
   * Returns {@code problem} with the picture as its target.
   *
   * @param stored the problem of the folder that is resumed, if any
   */
  static Problem set(
      Problem problem,
      RgbaPicture picture,
      String name,
      @Nullable Problem stored,
      Consumer<String> notices) {
    Problem result;
    // A folder whose copy is opaque goes on with it, whatever alpha the file has.
    if (picture.isTransparent() && (stored == null || stored.alpha() != null)) {
      Rgba ground = Objects.requireNonNullElseGet(problem.background(), () -> groundFor(picture));
      result =
          new Problem(problem.model(), null, problem.mask(), ground, problem.score())
              .withTarget(picture);
      notices.accept(
          name
              + " has transparent parts. It is scored and shown over "
              + ground.toHex()
              + (problem.background() == null
                  ? ", which the flames keep as their background; a spec's 'background' chooses another."
                  : ", the spec's background.")
              + " Render with --background transparent to leave that out.");
    } else {
      Picture opaque = picture.over(Objects.requireNonNullElse(problem.background(), Rgba.WHITE));
      result = problem.withTarget(new RgbaPicture(opaque, null));
    }
    Picture target = Objects.requireNonNull(result.target());
    if (Flatness.isOneColor(target)) {
      float[] rgb = target.rgb();
      notices.accept(
          "warning: "
              + name
              + " is one flat colour, "
              + Rgba.opaque(rgb[0], rgb[1], rgb[2]).toHex()
              + (picture.isTransparent() ? ", over its background" : "")
              + ". An empty flame matches that, so a low loss will mean nothing.");
    }
    return result;
  }

  /** The ground that hides least of the picture. */
  private static Rgba groundFor(RgbaPicture picture) {
    return GROUNDS.stream()
        .min(Comparator.comparingDouble(ground -> hidden(picture, ground)))
        .orElseThrow();
  }

  private static double hidden(RgbaPicture picture, Rgba ground) {
    float[] rgb = picture.colors().rgb();
    double[] behind = ground.toArray();
    double hidden = 0;
    for (int pixel = 0; pixel < rgb.length / 3; pixel++) {
      double contrast = 0;
      for (int channel = 0; channel < 3; channel++) {
        contrast = Math.max(contrast, Math.abs(rgb[3 * pixel + channel] - behind[channel]));
      }
      hidden += picture.alphaOf(pixel) * Math.max(0, ENOUGH_CONTRAST - contrast);
    }
    return hidden;
  }
}
