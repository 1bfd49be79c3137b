package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Expansion;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.Arrays;

/**
 * What training lowers: the mean of the blurred error squared, plus penalties for crossings and for
 * leaving the frame. One thread at a time.
 */
public final class CurveObjective {
  /**
   * The objective at one base.
   *
   * @param loss not finite if the curve has run away
   * @param gradient of {@link BaseShape#offsets}
   * @param distances how many distances from a pixel to a segment it took
   */
  public record Value(double loss, double[] gradient, long distances) {}

  /**
   * The weights of the penalties.
   *
   * @param crossing of the overlap between each pixel's nearest and second-nearest segments
   * @param frame of how far the vertices lie outside the frame, where the error cannot see them
   */
  public record Penalties(double crossing, double frame) {}

  /** A curve that reaches this many pixels from the frame is lost. */
  private static final double RUNAWAY = 1e7;

  /**
   * The overlap is that of lines up to this many times thinner than the ink, though no thinner than
   * a pixel, so that neighbouring strands can fill an area without counting as crossed.
   */
  private static final double THINNING = 3;

  private final int depth;
  private final Affine toPixels;
  private final float[] target;
  private final float[] weights;
  private final Penalties penalties;
  private final double sharpness;
  private final Size size;
  private final NearestSegments nearest;
  private final NearestSegments second;
  private final Blur blur;
  private final double[] ink;
  private final double[] slopes;
  private final double[] secondSlopes;

  /**
   * For bases that are placed and drawn as {@code curve}'s is.
   *
   * @param target the ink wanted in each pixel
   * @param weights how much each pixel's error matters
   */
  public CurveObjective(
      Curve curve, Size size, float[] target, float[] weights, Penalties penalties) {
    Viewport viewport = Viewport.whole(size);
    depth = curve.depth();
    toPixels = viewport.toPixels().after(curve.placement());
    this.target = target;
    this.weights = weights;
    this.penalties = penalties;
    this.size = size;
    double sigma = curve.sigma() * viewport.scale();
    sharpness = Math.clamp(sigma * sigma, 1, THINNING * THINNING);
    nearest = new NearestSegments(size, sigma, Strokes.REACH);
    second = new NearestSegments(size, sigma, Strokes.REACH / Math.sqrt(sharpness));
    blur = new Blur(size);
    ink = new double[target.length];
    slopes = new double[target.length];
    secondSlopes = new double[target.length];
  }

  /** Evaluates it under a blur with this standard deviation, in pixels. */
  public Value at(BaseShape base, double deviation) {
    Expansion expansion = new Expansion(base, depth, toPixels);
    double[] vertices = expansion.vertices();
    if (!Arrays.stream(vertices).allMatch(coordinate -> Math.abs(coordinate) < RUNAWAY)) {
      return new Value(Double.POSITIVE_INFINITY, new double[2 * base.pieces()], 0);
    }
    double[] ofVertices = new double[vertices.length];
    nearest.find(vertices, null);
    double loss = error(deviation) + overshoot(vertices, ofVertices);
    if (penalties.crossing() > 0) {
      second.find(vertices, nearest);
      loss += overlap();
      second.backward(secondSlopes, ofVertices);
    }
    nearest.backward(slopes, ofVertices);
    return new Value(loss, expansion.backward(ofVertices), nearest.visits() + second.visits());
  }

  /** Leaves its gradient by the nearest segment's exponents in {@link #slopes}. */
  private double error(double deviation) {
    double[] exponents = nearest.exponents();
    for (int pixel = 0; pixel < slopes.length; pixel++) {
      ink[pixel] = Strokes.inkAt(exponents[pixel]);
      slopes[pixel] = ink[pixel] - target[pixel];
    }
    blur.apply(slopes, deviation);
    double sum = 0;
    double scale = 2.0 / slopes.length;
    for (int pixel = 0; pixel < slopes.length; pixel++) {
      sum += weights[pixel] * slopes[pixel] * slopes[pixel];
      slopes[pixel] *= scale * weights[pixel];
    }
    blur.apply(slopes, deviation);
    for (int pixel = 0; pixel < slopes.length; pixel++) {
      slopes[pixel] *= -ink[pixel];
    }
    return sum / slopes.length;
  }

  /** Adds its gradient to {@link #slopes}, and leaves it in {@link #secondSlopes}. */
  private double overlap() {
    double scale = penalties.crossing() * sharpness / slopes.length;
    double sum = 0;
    for (int pixel = 0; pixel < slopes.length; pixel++) {
      double both =
          scale
              * Strokes.inkAt(sharpness * (nearest.exponents()[pixel] + second.exponents()[pixel]));
      sum += both;
      secondSlopes[pixel] = -sharpness * both;
      slopes[pixel] += secondSlopes[pixel];
    }
    return sum;
  }

  /** The mean squared distance beyond the frame, in the frame's units. Adds to the gradient. */
  private double overshoot(double[] vertices, double[] ofVertices) {
    double half = size.longerSide() / 2.0;
    double scale = penalties.frame() / (half * half * vertices.length / 2);
    double sum = 0;
    for (int i = 0; i < vertices.length; i++) {
      double beyond =
          vertices[i] - Math.clamp(vertices[i], 0, i % 2 == 0 ? size.width() : size.height());
      sum += beyond * beyond;
      ofVertices[i] += 2 * scale * beyond;
    }
    return scale * sum;
  }
}
