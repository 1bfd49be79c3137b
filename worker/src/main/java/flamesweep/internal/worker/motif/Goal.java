package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.GaussianBlur;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.motif.MotifSettings.Subject;
import flamesweep.internal.worker.trial.Problem;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What copies are fitted to: the target's subject as light on black, with its contrast stretched,
 * its colours saturated, and room left for highlights.
 */
final class Goal {
  private static final double HEADROOM = 0.72;
  private static final double SURROUND = 0.03;

  private final Problem problem;
  private final Subject subject;
  private final boolean grey;
  private final Rgba ground;
  private final Picture reference;
  private final Picture picture;

  /** For a flame whose colours come from elsewhere, it is {@code grey}. */
  Goal(
      Problem problem,
      Subject subject,
      boolean grey,
      MotifCharacter character,
      double pixelsPerUnit) {
    this.problem = problem;
    this.subject = subject;
    this.grey = grey;
    Picture target = problem.targetAt(sizeAt(problem, pixelsPerUnit, 1));
    Figure figure = new Figure(target);
    ground = figure.ground();
    reference = isFigure() ? cutOut(target, figure) : target;
    Picture light = subject == Subject.INK ? inverted(reference) : reference;
    picture = enhanced(grey ? Colors.greys(light, Colors::luma) : light, character, pixelsPerUnit);
  }

  /**
   * With about this many pixels to the root of its area, and sides that are multiples of {@code
   * step}.
   */
  static Size sizeAt(Problem problem, double pixelsPerUnit, int step) {
    double root = Math.sqrt(problem.aspect());
    return new Size(
            Math.max(1, (int) Math.round(pixelsPerUnit * root / step)),
            Math.max(1, (int) Math.round(pixelsPerUnit / root / step)))
        .times(step);
  }

  Picture picture() {
    return picture;
  }

  /** What the finished flame is compared with: the target, or its figure on black. */
  Picture reference() {
    return reference;
  }

  /** What ink is drawn on. */
  Rgba ground() {
    return ground;
  }

  boolean isFigure() {
    return subject == Subject.FIGURE || subject == Subject.SHAPE;
  }

  /** How much of the frame has light: about 0.9 for a photograph, and less for a figure. */
  double litShare() {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < picture.size().pixels(); i++) {
      double value = Colors.peak(Colors.at(picture, i));
      sum += value;
      squares += value * value;
    }
    return squares > 0
        ? Math.max(0.05, sum / Math.sqrt(squares * (double) picture.size().pixels()))
        : 1;
  }

  private Picture cutOut(Picture target, Figure figure) {
    float[] coverage =
        Objects.requireNonNullElseGet(problem.alphaAt(target.size()), figure::coverage);
    return Colors.picture(
        target.size(),
        i -> {
          double[] own = Colors.brightest(Colors.of(c -> target.rgb()[3 * i + c] + 0.02));
          return Colors.of(c -> coverage[i] * (subject == Subject.SHAPE ? 1 : own[c]));
        });
  }

  private Picture inverted(Picture target) {
    double[] paper = ground.toArray();
    return Colors.picture(
        target.size(),
        i -> Colors.of(c -> Math.max(0, 1 - target.rgb()[3 * i + c] / Math.max(0.01, paper[c]))));
  }

  private Picture enhanced(Picture light, MotifCharacter character, double pixelsPerUnit) {
    double[] values =
        IntStream.range(0, light.rgb().length).mapToDouble(i -> light.rgb()[i]).toArray();
    double low = Colors.quantile(values, 0.1);
    double range = Math.max(0.1, Colors.quantile(values, 0.995) - low);
    double saturation = subject == Subject.INK ? 1 : saturation(light, low);
    Picture surround = GaussianBlur.blurred(light, SURROUND * pixelsPerUnit);
    return Colors.picture(
        light.size(),
        i -> {
          double[] sharp = sharpened(Colors.at(light, i), Colors.at(surround, i));
          double[] color = Colors.of(c -> Math.max(0, (sharp[c] - low) / range));
          double peak = Colors.peak(color) + 1e-6;
          double[] hue =
              cooled(Colors.of(c -> StrictMath.pow(color[c] / peak, saturation)), light.size(), i);
          double value = HEADROOM * StrictMath.pow(Math.min(1, peak), character.contrast());
          return Colors.of(c -> value * hue[c]);
        });
  }

  /** A figure gets a hot rim, and an aura for flames to lick into. */
  private double[] sharpened(double[] color, double[] surround) {
    double dimming = 1 - 0.7 * Colors.peak(surround);
    return Colors.of(
        c ->
            isFigure()
                ? color[c] * dimming + 0.4 * surround[c]
                : color[c] + 0.3 * (color[c] - surround[c]));
  }

  /** A pale background would look like chalk. */
  private double[] cooled(double[] hue, Size size, int pixel) {
    if (subject != Subject.PICTURE || grey) {
      return hue;
    }
    double pale = Colors.least(hue);
    double amount =
        0.2 * pale * pale * Colors.smoothStep(0.35, 0.8, Math.sqrt(squaredRadius(size, pixel)));
    double[] warmth = {1, 0.65, 0.15};
    return Colors.of(c -> hue[c] * (1 - amount * warmth[c]));
  }

  /** The power that hues are raised to, which is higher the paler the picture is. */
  private static double saturation(Picture light, double low) {
    double chroma = 1e-9;
    double value = 0;
    for (int i = 0; i < light.size().pixels(); i++) {
      double[] color = Colors.at(light, i);
      chroma += Colors.peak(color) - Colors.least(color);
      value += Math.max(0, Colors.peak(color) - low);
    }
    return Math.clamp(0.7 * value / chroma, 1.2, 2.5);
  }

  /** From the centre, where each side spans [-1, 1]. */
  static double squaredRadius(Size size, int pixel) {
    int row = pixel / size.width();
    double x = (2 * (pixel % size.width()) + 1.0) / size.width() - 1;
    double y = (2 * row + 1.0) / size.height() - 1;
    return x * x + y * y;
  }
}
