package flamesweep.internal.kernels.reference;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;
import static flamesweep.internal.kernels.layout.LayerLayout.SPEED;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;

/** Sends a point and its colour through one generator, and gradients back. */
record Mapper(LayerLayout layout, double[] values) {
  /**
   * Where a chain is.
   *
   * @param color four channels, or a palette index
   * @param lost whether its step escaped, so that the point is a new start
   */
  record State(double[] point, double[] color, boolean lost) {}

  /** One use of a generator. */
  record Move(State from, int generator, int seed, State to) {}

  Move move(State from, int generator, int seed) {
    int at = layout.generatorAt()[generator];
    double[] point =
        Transforms.apply(
            values,
            at + POST,
            vary(generator, Transforms.apply(values, at + AFFINE, from.point), seed));
    double[] color = new double[from.color.length];
    Arrays.setAll(
        color, c -> from.color[c] + (values[at + COLOR + c] - from.color[c]) * speed(generator));
    boolean kept = Math.abs(point[0]) < Sampling.ESCAPE && Math.abs(point[1]) < Sampling.ESCAPE;
    double[] restart = {Sampling.restart(seed, 0), Sampling.restart(seed, 1)};
    return new Move(from, generator, seed, new State(kept ? point : restart, color, !kept));
  }

  private double speed(int generator) {
    return layout.hasPalette()
        ? values[layout.generatorAt()[generator] + SPEED]
        : 1 - 1 / values[layout.at() + BETA];
  }

  private double[] vary(int generator, double[] inner, int seed) {
    double[] sum = new double[2];
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ReferenceVariations.forward(
          layout.variation()[term],
          inner[0],
          inner[1],
          values,
          layout.generatorAt()[generator],
          layout.termAt()[term],
          seed,
          sum);
    }
    return sum;
  }

  /**
   * Adds to the generator's gradient, and turns the gradients of the point and the colour after a
   * move into those before it.
   *
   * @param limit the most that a coordinate's gradient may be on its way into an affine
   */
  void backward(Move move, double[] dPoint, double[] dColor, double limit, double[] gradient) {
    int at = layout.generatorAt()[move.generator];
    double beta = values[layout.at() + BETA];
    for (int c = 0; c < dColor.length; c++) {
      double dSpeed = dColor[c] * (values[at + COLOR + c] - move.from.color[c]);
      gradient[at + COLOR + c] += dColor[c] * speed(move.generator);
      if (layout.hasPalette()) {
        gradient[at + SPEED] += dSpeed;
      } else {
        gradient[layout.at() + BETA] += dSpeed / (beta * beta);
      }
      dColor[c] *= 1 - speed(move.generator);
    }
    double[] before = move.to.lost ? new double[2] : pointBackward(move, dPoint, limit, gradient);
    System.arraycopy(before, 0, dPoint, 0, 2);
  }

  private double[] pointBackward(Move move, double[] d, double limit, double[] gradient) {
    int generator = move.generator;
    int at = layout.generatorAt()[generator];
    double[] before = move.from.point;
    double[] inner = Transforms.apply(values, at + AFFINE, before);
    double[] dSum =
        Transforms.backward(values, at + POST, vary(generator, inner, move.seed), d, gradient);
    double[] dInner = new double[2];
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ReferenceVariations.backward(
          layout.variation()[term],
          inner[0],
          inner[1],
          values,
          at,
          layout.termAt()[term],
          move.seed,
          dInner,
          dSum[0],
          dSum[1],
          gradient,
          0);
    }
    double most = limit / (1 + Math.abs(before[0]) + Math.abs(before[1]));
    Arrays.setAll(dInner, i -> Double.isNaN(dInner[i]) ? 0 : Math.clamp(dInner[i], -most, most));
    return Transforms.backward(values, at + AFFINE, before, dInner, gradient);
  }
}
