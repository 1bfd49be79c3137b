package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.worker.trial.Problem;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a user's picture a sweep's mask, and says where it may not do what they meant. */
final class Masks {
  /** Below half a step of the folder's 16-bit copy. */
  private static final double BLACK = 0.5 / 65535;

  /** Paint that is nowhere brighter than this was meant as black. */
  private static final double DARK = 0.2;

  /** Of the brightest part. A mask that varies less weighs everything alike. */
  private static final double EVEN = 0.01;

  private static final double ASPECT_TOLERANCE = 0.02;

  private Masks() {}

  /**
   * Returns {@code problem} with the picture as its mask.
   *
   * @param stored the problem of the folder that is resumed, if any
   * @throws InputException if a new sweep's mask leaves nothing that matters
   */
  static Problem set(
      Problem problem,
      RgbaPicture picture,
      String name,
      @Nullable Problem stored,
      Consumer<String> notices) {
    Picture mask = picture.over(Rgba.BLACK);
    if (picture.isTransparent()) {
      Picture kept = stored == null ? null : stored.mask();
      Picture overWhite = picture.over(Rgba.WHITE);
      boolean clearMatters =
          (kept != null && kept.size().equals(mask.size()))
              ? kept.meanSquaredError(overWhite) < kept.meanSquaredError(mask)
              : isPaintedDark(picture);
      mask = clearMatters ? overWhite : mask;
      notices.accept(
          "The mask "
              + name
              + (clearMatters
                  ? " is painted dark on transparency. The painted parts are ignored, and the transparent ones matter."
                  : " has transparent parts. They count as black, and so do not matter."));
    }
    DoubleSummaryStatistics levels = brightness(mask, _ -> true);
    if (levels.getMax() < BLACK) {
      String fault = "The mask " + name + " is all black";
      if (stored == null) {
        throw new InputException(
            fault
                + ", so no part of the target would matter. Paint what matters white, or leave 'mask' out.");
      }
      notices.accept("warning: " + fault + ", so this sweep weighs the whole target alike.");
    } else if (levels.getMax() - levels.getMin() < EVEN * levels.getMax()) {
      notices.accept(
          "warning: The mask " + name + " is equally bright everywhere, so it changes nothing.");
    }
    Picture target = problem.target();
    if (target != null && !haveOneShape(mask.size(), target.size())) {
      notices.accept(
          "warning: The mask "
              + name
              + " is "
              + mask.size()
              + " and the target "
              + target.size()
              + ", so the mask is stretched to another shape. Paint it over a copy of the target.");
    }
    return problem.withMask(mask);
  }

  private static boolean isPaintedDark(RgbaPicture picture) {
    // The colours of nearly clear pixels are noise.
    DoubleSummaryStatistics paint =
        brightness(picture.colors(), pixel -> picture.alphaOf(pixel) > 0.02);
    return paint.getCount() > 0 && paint.getMax() < DARK;
  }

  private static DoubleSummaryStatistics brightness(Picture picture, IntPredicate pixels) {
    float[] rgb = picture.rgb();
    return IntStream.range(0, rgb.length / 3)
        .filter(pixels)
        .mapToDouble(pixel -> (rgb[3 * pixel] + rgb[3 * pixel + 1] + rgb[3 * pixel + 2]) / 3)
        .summaryStatistics();
  }

  private static boolean haveOneShape(Size mask, Size target) {
    return Math.abs(mask.aspect() / target.aspect() - 1) <= ASPECT_TOLERANCE
        || mask.equals(Size.withLongerSide(mask.longerSide(), target.aspect()));
  }
}
