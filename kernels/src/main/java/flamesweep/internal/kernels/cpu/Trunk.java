package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.ScalarVariations;
import java.util.Arrays;

/** Walks a tree's one chain, a point at a time. Index t is the state after t steps. */
final class Trunk {
  private static final int STATES = Sampling.BURN_IN + Rows.MAX_POINTS + 1;

  private final LayerLayout layout;
  private final LinearMaps maps;
  private final float[] x = new float[STATES];
  private final float[] y = new float[STATES];
  private final float[] sumX = new float[STATES];
  private final float[] sumY = new float[STATES];
  private final boolean[] lost = new boolean[STATES];
  private final float[] colors = new float[4 * STATES];
  private final float[] pair = new float[2];
  private final float[] dColor = new float[4];
  private int firstKept;
  private float dx;
  private float dy;

  Trunk(LayerLayout layout, LinearMaps maps) {
    this.layout = layout;
    this.maps = maps;
  }

  /** Walks the chain and puts its last points in {@code rows}; a lost one is not a number. */
  void forward(Tree tree, float[] values, float[] rows) {
    x[0] = tree.startX;
    y[0] = tree.startY;
    float uptake = 1 - 1 / values[layout.at() + BETA];
    for (int t = 0; t < tree.steps; t++) {
      int generator = tree.picks[t];
      move(generator, t, tree.seed + t, values);
      int color = layout.generatorAt()[generator] + COLOR;
      for (int c = 0; c < 4; c++) {
        colors[4 * t + 4 + c] =
            colors[4 * t + c] + (values[color + c] - colors[4 * t + c]) * uptake;
      }
    }
    firstKept = tree.steps + 1 - tree.count[0];
    for (int t = firstKept; t <= tree.steps; t++) {
      rows[Rows.X + t - firstKept] = lost[t] ? Float.NaN : x[t];
      rows[Rows.Y + t - firstKept] = y[t];
    }
  }

  float color(int point, int channel) {
    return colors[4 * (firstKept + point) + channel];
  }

  private void move(int generator, int t, int seed, float[] values) {
    if (maps.isLinear[generator]) {
      x[t + 1] = map(maps.folded, 6 * generator, x[t], y[t]);
      y[t + 1] = map(maps.folded, 6 * generator + 3, x[t], y[t]);
    } else {
      int at = layout.generatorAt()[generator];
      float innerX = map(values, at + AFFINE, x[t], y[t]);
      float innerY = map(values, at + AFFINE + 3, x[t], y[t]);
      pair[0] = 0;
      pair[1] = 0;
      for (int term = layout.firstTerm()[generator];
          term < layout.firstTerm()[generator + 1];
          term++) {
        ScalarVariations.forward(
            layout.variation()[term],
            innerX,
            innerY,
            values,
            at,
            layout.termAt()[term],
            seed,
            pair);
      }
      sumX[t] = pair[0];
      sumY[t] = pair[1];
      x[t + 1] = map(values, at + POST, pair[0], pair[1]);
      y[t + 1] = map(values, at + POST + 3, pair[0], pair[1]);
    }
    lost[t + 1] = Sampling.isLost(x[t + 1], y[t + 1]);
    if (lost[t + 1]) {
      x[t + 1] = Sampling.restart(seed, 0);
      y[t + 1] = Sampling.restart(seed, 1);
    }
  }

  private static float map(float[] numbers, int row, float x, float y) {
    return numbers[row] * x + numbers[row + 1] * y + numbers[row + 2];
  }

  /**
   * Sends back the gradients that the kept points have in {@code rows} and in {@code splatter}. A
   * generator's credit for the samples that it led to is added in its weight's place.
   */
  void backward(
      Tree tree, float[] values, float[] rows, Splatter splatter, float limit, float[] gradient) {
    float beta = values[layout.at() + BETA];
    float laterMass = 0;
    dx = 0;
    dy = 0;
    Arrays.fill(dColor, 0);
    for (int t = tree.steps - 1; t >= 0; t--) {
      int point = t + 1 - firstKept;
      int generator = tree.picks[t];
      int at = layout.generatorAt()[generator];
      float mass = 0;
      if (point >= 0) {
        dx += rows[Rows.DX + point];
        dy += rows[Rows.DY + point];
        mass = rows[Rows.D_MASS + point];
        splatter.addTrunkColorGradient(point, dColor);
      }
      // Earlier picks than these two hardly move a sample, and would only add noise.
      gradient[at + WEIGHT] += mass + laterMass;
      laterMass = mass;
      Colors.backward(
          values, layout.at() + BETA, beta, at + COLOR, colors, 4 * t, dColor, 0, gradient);
      moveBackward(generator, t, tree.seed + t, values, limit, gradient);
    }
  }

  private void moveBackward(
      int generator, int t, int seed, float[] values, float limit, float[] gradient) {
    int at = layout.generatorAt()[generator];
    // A gradient that has died away would go on as slow subnormal numbers.
    if (lost[t + 1] || Math.abs(dx) + Math.abs(dy) < 1e-25f) {
      dx = 0;
      dy = 0;
    } else if (maps.isLinear[generator]) {
      clip(dx, dy, Sampling.limitFrom(x[t], y[t], limit));
      mapBackward(maps.folded, 6 * generator, x[t], y[t], gradient, at + AFFINE);
    } else {
      mapBackward(values, at + POST, sumX[t], sumY[t], gradient, at + POST);
      float innerX = map(values, at + AFFINE, x[t], y[t]);
      float innerY = map(values, at + AFFINE + 3, x[t], y[t]);
      pair[0] = 0;
      pair[1] = 0;
      for (int term = layout.firstTerm()[generator];
          term < layout.firstTerm()[generator + 1];
          term++) {
        ScalarVariations.backward(
            layout.variation()[term],
            innerX,
            innerY,
            values,
            at,
            layout.termAt()[term],
            seed,
            pair,
            dx,
            dy,
            gradient,
            0);
      }
      clip(pair[0], pair[1], Sampling.limitFrom(x[t], y[t], limit));
      mapBackward(values, at + AFFINE, x[t], y[t], gradient, at + AFFINE);
    }
  }

  private void clip(float newDx, float newDy, float limit) {
    dx = Sampling.clip(newDx, limit);
    dy = Sampling.clip(newDy, limit);
  }

  private void mapBackward(
      float[] numbers, int at, float fromX, float fromY, float[] gradient, int gradientAt) {
    gradient[gradientAt] += dx * fromX;
    gradient[gradientAt + 1] += dx * fromY;
    gradient[gradientAt + 2] += dx;
    gradient[gradientAt + 3] += dy * fromX;
    gradient[gradientAt + 4] += dy * fromY;
    gradient[gradientAt + 5] += dy;
    float before = dx * numbers[at] + dy * numbers[at + 3];
    dy = dx * numbers[at + 1] + dy * numbers[at + 4];
    dx = before;
  }
}
