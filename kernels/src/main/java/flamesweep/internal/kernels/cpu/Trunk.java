package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;
import static flamesweep.internal.kernels.layout.ScalarMap.row;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.layout.ScalarMap;
import flamesweep.internal.kernels.math.ScalarVariations;
import java.util.Arrays;

/** Walks a tree's one chain, a point at a time. Index t is the state after t steps. */
final class Trunk {
  private static final int STATES = Sampling.BURN_IN + Rows.MAX_POINTS + 1;

  /** The gradient of each kept point's colour, at four numbers a point. Samples add to it. */
  final float[] dColors = new float[4 * Rows.MAX_POINTS];

  private final LayerLayout layout;
  private final LinearMaps maps;
  private final ScalarMap map;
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
    map = new ScalarMap(layout);
  }

  /** Walks the chain and puts its last points in {@code rows}; a lost one is not a number. */
  void forward(Tree tree, float[] values, float[] rows) {
    x[0] = tree.startX;
    y[0] = tree.startY;
    colors[0] = layout.hasPalette() ? Sampling.startIndex(tree.seed) : 0;
    float blendedSpeed = 1 - layout.colorKept(values, 0);
    for (int t = 0; t < tree.steps; t++) {
      int generator = tree.picks[t];
      move(generator, t, tree.seed + t, values);
      int at = layout.generatorAt()[generator];
      // Past a palette index, the three other channels mean nothing.
      float speed = layout.hasPalette() ? values[at + LayerLayout.SPEED] : blendedSpeed;
      for (int c = 0; c < 4; c++) {
        colors[4 * t + 4 + c] =
            colors[4 * t + c] + (values[at + COLOR + c] - colors[4 * t + c]) * speed;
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
      x[t + 1] = row(maps.folded, 6 * generator, x[t], y[t]);
      y[t + 1] = row(maps.folded, 6 * generator + 3, x[t], y[t]);
    } else {
      map.apply(values, generator, x[t], y[t], seed);
      sumX[t] = map.beforePost(0);
      sumY[t] = map.beforePost(1);
      x[t + 1] = map.x();
      y[t + 1] = map.y();
    }
    lost[t + 1] = Sampling.isLost(x[t + 1], y[t + 1]);
    if (lost[t + 1]) {
      x[t + 1] = Sampling.restart(seed, 0);
      y[t + 1] = Sampling.restart(seed, 1);
    }
  }

  /** Sends back the gradients that the kept points have in {@code rows} and {@link #dColors}. */
  void backward(Tree tree, float[] values, float[] rows, float limit, float[] gradient) {
    dx = 0;
    dy = 0;
    Arrays.fill(dColor, 0);
    for (int t = tree.steps - 1; t >= 0; t--) {
      int point = t + 1 - firstKept;
      if (point >= 0) {
        dx += rows[Rows.DX + point];
        dy += rows[Rows.DY + point];
        for (int c = 0; c < 4; c++) {
          dColor[c] += dColors[4 * point + c];
        }
      }
      Colors.backward(layout, values, tree.picks[t], colors, 4 * t, dColor, 0, gradient);
      moveBackward(tree.picks[t], t, tree.seed + t, values, limit, gradient);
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
      float innerX = row(values, at + AFFINE, x[t], y[t]);
      float innerY = row(values, at + AFFINE + 3, x[t], y[t]);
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
