package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * A run of points on its way through one generator: the node that is open at one level of a tree.
 * Each has the colour {@code fade * (its trunk point's) + tint}, so no colour is computed point by
 * point.
 */
final class Branch {
  final float[] rows;
  int count;
  int firstTrunkPoint;
  float fade = 1;
  final float[] tint = new float[4];
  final float[] dTint = new float[4];
  float dFade;
  int generator;
  int seed;

  /** The points that were lost, and have started again. */
  final int[] restarted = new int[Rows.MAX_POINTS];

  int restarts;

  private final LayerLayout layout;
  private final LinearMaps maps;
  private int first;

  Branch(LayerLayout layout, LinearMaps maps) {
    this.layout = layout;
    this.maps = maps;
    int tapeRows =
        IntStream.range(0, layout.generatorsAndFinals())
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
    open(tree.generator[node], tree.first[node], tree.count[node], tree.seedOf(node));
  }

  /** Point i takes its draws from {@code runSeed + i}. */
  void open(int runGenerator, int firstOfParent, int points, int runSeed) {
    generator = runGenerator;
    first = firstOfParent;
    count = points;
    seed = runSeed;
    restarts = 0;
  }

  /** Sends its share of the parent's points through its generator. */
  void forward(Branch parent, float[] values) {
    int at = layout.generatorAt()[generator];
    float kept = layout.colorKept(values, generator);
    firstTrunkPoint = parent.firstTrunkPoint + first;
    fade = parent.fade * kept;
    for (int c = 0; c < layout.colorChannels(); c++) {
      tint[c] = parent.tint[c] * kept + values[at + COLOR + c] * (1 - kept);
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

  /** Sets a row of each point's colour in one channel, given a row of its trunk points'. */
  void color(int channel, float[] trunkColors, int from, float[] colors, int to) {
    FloatVector scale = FloatVector.broadcast(FLOATS, fade);
    FloatVector offset = FloatVector.broadcast(FLOATS, tint[channel]);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector.fromArray(FLOATS, trunkColors, from + firstTrunkPoint + i)
          .fma(scale, offset)
          .intoArray(colors, to + i);
    }
  }

  /** Gives lost points a new start. Comes before any child or final generator. */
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
    }
    Arrays.fill(dTint, 0);
    dFade = 0;
  }

  /** Sends its gradients to the parent and the flame. */
  void backward(
      Branch parent, float[] values, float limit, float[] gradient, float[] laneGradient) {
    int at = layout.generatorAt()[generator];
    Colors.backward(
        layout, values, generator, parent.tint, 0, dTint, dFade * parent.fade, gradient);
    parent.dFade += dFade * layout.colorKept(values, generator);
    for (int c = 0; c < 4; c++) {
      parent.dTint[c] += dTint[c];
    }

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
