package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * The points of the node that is open at one level of a tree. Each has the colour {@code fade *
 * (its trunk point's) + tint}, so no colour is computed point by point.
 */
final class Branch {
  final float[] rows;
  int count;
  int firstTrunkPoint;
  float fade = 1;
  final float[] tint = new float[4];
  final float[] dTint = new float[4];

  private final LayerLayout layout;
  private final LinearMaps maps;
  private final int[] restarted = new int[Rows.MAX_POINTS];
  private int restarts;
  private int generator;
  private int first;
  private int seed;

  Branch(LayerLayout layout, LinearMaps maps) {
    this.layout = layout;
    this.maps = maps;
    int tapeRows =
        IntStream.range(0, layout.generators())
            .map(
                g ->
                    IntStream.range(layout.firstTerm()[g], layout.firstTerm()[g + 1])
                        .map(term -> VectorVariations.TAPE_ROWS[layout.variation()[term]])
                        .sum())
            .max()
            .orElse(0);
    rows = new float[Rows.TAPE + tapeRows * Rows.STRIDE];
  }

  void open(Tree tree, int node) {
    generator = tree.generator[node];
    first = tree.first[node];
    count = tree.count[node];
    seed = tree.seedOf(node);
    restarts = 0;
  }

  /** Sends its share of the parent's points through its generator. */
  void forward(Branch parent, float[] values) {
    int at = layout.generatorAt()[generator];
    float memory = 1 / values[layout.at() + BETA];
    firstTrunkPoint = parent.firstTrunkPoint + first;
    fade = parent.fade * memory;
    for (int c = 0; c < 4; c++) {
      tint[c] = parent.tint[c] * memory + values[at + COLOR + c] * (1 - memory);
    }
    if (maps.isLinear[generator]) {
      Affines.forward(maps.folded, 6 * generator, parent.rows, Rows.X + first, rows, Rows.X, count);
      return;
    }
    Affines.forward(values, at + AFFINE, parent.rows, Rows.X + first, rows, Rows.INNER_X, count);
    Rows.clearPair(rows, Rows.SUM_X, count);
    for (int term = layout.firstTerm()[generator], tape = Rows.TAPE;
        term < layout.firstTerm()[generator + 1];
        term++) {
      VectorVariations.forward(
          layout.variation()[term], rows, tape, count, values, at, layout.termAt()[term], seed);
      tape += VectorVariations.TAPE_ROWS[layout.variation()[term]] * Rows.STRIDE;
    }
    Affines.forward(values, at + POST, rows, Rows.SUM_X, rows, Rows.X, count);
  }

  /** Gives lost points a new start. Comes after plotting, and before any child. */
  void restartLostPoints() {
    // Children read to the end of their last vector.
    FloatVector.zero(FLOATS).intoArray(rows, Rows.X + count);
    FloatVector.zero(FLOATS).intoArray(rows, Rows.Y + count);
    for (int i = anyLost() ? 0 : count; i < count; i++) {
      if (Sampling.isLost(rows[Rows.X + i], rows[Rows.Y + i])) {
        rows[Rows.X + i] = Sampling.restart(seed + i, 0);
        rows[Rows.Y + i] = Sampling.restart(seed + i, 1);
        restarted[restarts++] = i;
      }
    }
  }

  private boolean anyLost() {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      sum =
          sum.add(
              FloatVector.fromArray(FLOATS, rows, Rows.X + i)
                  .abs()
                  .add(FloatVector.fromArray(FLOATS, rows, Rows.Y + i).abs()));
    }
    return !sum.lt(Sampling.ESCAPE).allTrue();
  }

  /** Zeroes the gradients, as far as a child's last vector can reach. */
  void clearGradients() {
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = 0; i < count + Lanes.COUNT; i += Lanes.COUNT) {
      zero.intoArray(rows, Rows.DX + i);
      zero.intoArray(rows, Rows.DY + i);
      zero.intoArray(rows, Rows.D_MASS + i);
    }
    Arrays.fill(dTint, 0);
  }

  /** Sends its gradients to the parent and the flame; its credit goes in its weight's place. */
  void backward(
      Branch parent, float[] values, float limit, float[] gradient, float[] laneGradient) {
    int at = layout.generatorAt()[generator];
    Colors.backward(
        values,
        layout.at() + BETA,
        values[layout.at() + BETA],
        at + COLOR,
        parent.tint,
        0,
        dTint,
        0,
        gradient);
    for (int c = 0; c < 4; c++) {
      parent.dTint[c] += dTint[c];
    }
    passMass(parent.rows, laneGradient, (at + LayerLayout.WEIGHT) * Lanes.COUNT);
    for (int i = 0; i < restarts; i++) {
      rows[Rows.DX + restarted[i]] = 0;
      rows[Rows.DY + restarted[i]] = 0;
    }
    if (maps.isLinear[generator]) {
      Affines.backwardToMap(
          parent.rows, Rows.X + first, rows, Rows.DX, count, laneGradient, at + AFFINE);
      Affines.backwardToPoints(
          maps.folded, 6 * generator, parent.rows, Rows.X + first, rows, Rows.DX, count);
      return;
    }
    Rows.clearPair(rows, Rows.SUM_DX, count);
    Rows.clearPair(rows, Rows.INNER_DX, count);
    Affines.backwardToMap(rows, Rows.SUM_X, rows, Rows.DX, count, laneGradient, at + POST);
    Affines.backwardToPoints(values, at + POST, rows, Rows.SUM_X, rows, Rows.DX, count);
    for (int term = layout.firstTerm()[generator], tape = Rows.TAPE;
        term < layout.firstTerm()[generator + 1];
        term++) {
      VectorVariations.backward(
          layout.variation()[term],
          rows,
          tape,
          count,
          values,
          at,
          layout.termAt()[term],
          seed,
          laneGradient);
      tape += VectorVariations.TAPE_ROWS[layout.variation()[term]] * Rows.STRIDE;
    }
    clip(Rows.INNER_DX, parent.rows, limit);
    clip(Rows.INNER_DY, parent.rows, limit);
    Affines.backwardToMap(
        parent.rows, Rows.X + first, rows, Rows.INNER_DX, count, laneGradient, at + AFFINE);
    Affines.backwardToPoints(
        values, at + AFFINE, parent.rows, Rows.X + first, rows, Rows.INNER_DX, count);
  }

  private void passMass(float[] parentRows, float[] laneGradient, int creditAt) {
    FloatVector credit = FloatVector.fromArray(FLOATS, laneGradient, creditAt);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector mass = FloatVector.fromArray(FLOATS, rows, Rows.D_MASS + i);
      credit = credit.add(mass);
      mass.add(FloatVector.fromArray(FLOATS, parentRows, Rows.D_MASS + first + i))
          .intoArray(parentRows, Rows.D_MASS + first + i);
    }
    credit.intoArray(laneGradient, creditAt);
  }

  /** As {@link Sampling#clip} to {@link Sampling#limitFrom}. */
  private void clip(int row, float[] parentRows, float limit) {
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, parentRows, Rows.X + first + i);
      FloatVector y = FloatVector.fromArray(FLOATS, parentRows, Rows.Y + first + i);
      FloatVector most = FloatVector.broadcast(FLOATS, limit).div(x.abs().add(1).add(y.abs()));
      FloatVector d = FloatVector.fromArray(FLOATS, rows, row + i);
      zero.blend(most, zero.lt(d))
          .blend(most.neg(), d.lt(zero))
          .blend(d, d.abs().lt(most))
          .intoArray(rows, row + i);
    }
  }
}
