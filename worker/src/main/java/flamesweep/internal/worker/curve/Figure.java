package flamesweep.internal.worker.curve;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.trial.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A target read as one ink on a background, which is all that a curve can draw. */
final class Figure {
  private static final int SURVEY_SIDE = 400;
  private static final int SQUARE_FRAME = 400;
  private static final int SQUARE_MARGIN = 50;

  private final Problem problem;
  private final Picture survey;
  private final Rgba background;
  private final Rgba ink;

  Figure(Problem problem) {
    this.problem = problem;
    int side = Math.min(SURVEY_SIDE, Objects.requireNonNull(problem.target()).size().longerSide());
    survey = problem.targetAt(Size.withLongerSide(side, problem.aspect()));
    background = Objects.requireNonNullElseGet(problem.background(), this::borderColor);
    ink = boldColor();
  }

  /** The default target: a filled square, three quarters as wide as the frame. */
  static Picture square(@Nullable Rgba given) {
    Rgba background = Objects.requireNonNullElse(given, Rgba.BLACK);
    Picture picture = Picture.filled(new Size(SQUARE_FRAME, SQUARE_FRAME), background);
    for (int row = SQUARE_MARGIN; row < SQUARE_FRAME - SQUARE_MARGIN; row++) {
      Arrays.fill(
          picture.rgb(),
          3 * (row * SQUARE_FRAME + SQUARE_MARGIN),
          3 * ((row + 1) * SQUARE_FRAME - SQUARE_MARGIN),
          (float) opposite(background).red());
    }
    return picture;
  }

  private static Rgba opposite(Rgba color) {
    return color.red() + color.green() + color.blue() < 1.5 ? Rgba.WHITE : Rgba.BLACK;
  }

  Rgba background() {
    return background;
  }

  Rgba ink() {
    return ink;
  }

  /** For each pixel, the amount of ink that comes nearest to the target's colour. */
  float[] inkAt(Size size) {
    float[] rgb = problem.targetAt(size).rgb();
    double[] from = background.toArray();
    double[] to = ink.toArray();
    float[] amounts = new float[rgb.length / 3];
    for (int pixel = 0; pixel < amounts.length; pixel++) {
      double along = 0;
      double whole = 0;
      for (int c = 0; c < 3; c++) {
        along += (rgb[3 * pixel + c] - from[c]) * (to[c] - from[c]);
        whole += (to[c] - from[c]) * (to[c] - from[c]);
      }
      amounts[pixel] = (float) Math.clamp(along / whole, 0, 1);
    }
    return amounts;
  }

  /** Pins the ends to the box around the figure, moved in so that a line's edge lies on the box. */
  Ends ends(String text, double sigma) {
    float[] amounts = inkAt(survey.size());
    int[] inked =
        IntStream.range(0, amounts.length).filter(pixel -> amounts[pixel] >= 0.5).toArray();
    int width = survey.width();
    double[] across =
        span(Arrays.stream(inked).map(pixel -> pixel % width).toArray(), width, sigma);
    double[] down =
        span(Arrays.stream(inked).map(pixel -> pixel / width).toArray(), survey.height(), sigma);
    return Ends.of(text, new Point(across[0], down[0]), new Point(across[1], down[1]));
  }

  private double[] span(int[] places, int length, double sigma) {
    double half = survey.size().longerSide() / 2.0;
    double low = (Arrays.stream(places).min().orElse(0) - length / 2.0) / half;
    double high = (Arrays.stream(places).max().orElse(length - 1) + 1 - length / 2.0) / half;
    double halfLine = Math.min(sigma * Math.sqrt(StrictMath.log(2)), (high - low) / 4);
    return new double[] {low + halfLine, high - halfLine};
  }

  /** The median of the outermost pixels. */
  private Rgba borderColor() {
    int width = survey.width();
    int pixels = (int) survey.size().pixels();
    return median(
        IntStream.range(0, pixels)
            .filter(
                i -> i < width || i >= pixels - width || i % width == 0 || i % width == width - 1)
            .toArray());
  }

  /** The median of the pixels that differ most from the background; a line's soft edge is not. */
  private Rgba boldColor() {
    float[] rgb = survey.rgb();
    double[] paper = background.toArray();
    double[] contrasts = new double[rgb.length / 3];
    for (int i = 0; i < rgb.length; i++) {
      contrasts[i / 3] += Math.abs(rgb[i] - paper[i % 3]);
    }
    double most = Arrays.stream(contrasts).max().orElseThrow();
    Rgba bold =
        median(
            IntStream.range(0, contrasts.length)
                .filter(i -> contrasts[i] >= 0.85 * most)
                .toArray());
    // A blank target has no ink to go by.
    return IntStream.range(0, 3).allMatch(c -> Math.abs(bold.toArray()[c] - paper[c]) < 1e-3)
        ? opposite(background)
        : bold;
  }

  private Rgba median(int[] pixels) {
    double[] rgb = new double[3];
    Arrays.setAll(
        rgb,
        c ->
            Math.clamp(
                Arrays.stream(pixels)
                    .mapToDouble(i -> survey.rgb()[3 * i + c])
                    .sorted()
                    .toArray()[pixels.length / 2],
                0,
                1));
    return Rgba.opaque(rgb[0], rgb[1], rgb[2]);
  }
}
