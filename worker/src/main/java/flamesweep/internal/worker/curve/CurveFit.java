package flamesweep.internal.worker.curve;

import static flamesweep.internal.worker.curve.CurveSettings.BLUR;
import static flamesweep.internal.worker.curve.CurveSettings.FRAME_PENALTY;
import static flamesweep.internal.worker.curve.CurveSettings.LEARNING_RATE;
import static flamesweep.internal.worker.curve.CurveSettings.PENALTY;
import static flamesweep.internal.worker.curve.CurveSettings.RESOLUTION;
import static flamesweep.internal.worker.curve.CurveSettings.START_BLUR;
import static flamesweep.internal.worker.curve.CurveSettings.STEPS;

import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.kernels.curve.CurveDrawing;
import flamesweep.internal.kernels.curve.CurveObjective;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.DivergedException;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Scores;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One curve on its way down. */
final class CurveFit implements Fit {
  private static final float BETA1 = 0.9f;
  private static final float BETA2 = 0.99f;

  /** The share of the steps over which the blur narrows. */
  private static final double NARROWING = 0.7;

  /** A curve that reaches this far, where the frame reaches 1, no longer shrinks into itself. */
  private static final double RUNAWAY = 1000;

  private final Problem problem;
  private final Parameters parameters;
  private final Curve start;
  private final CurveObjective objective;
  private final int numbers;

  /** The optimizer's, with the offsets first. */
  private final float[] state;

  CurveFit(
      Problem problem, Figure figure, Parameters parameters, Curve start, byte @Nullable [] saved) {
    this.problem = problem;
    this.parameters = parameters;
    this.start = start;
    Size size = Size.withLongerSide(parameters.count(RESOLUTION), problem.aspect());
    objective =
        new CurveObjective(
            start,
            size,
            figure.inkAt(size),
            problem.weights(size, 1),
            new CurveObjective.Penalties(parameters.real(PENALTY), parameters.real(FRAME_PENALTY)));
    double[] offsets = start.base().offsets();
    numbers = offsets.length;
    float[] values = new float[numbers];
    for (int i = 0; i < numbers; i++) {
      values[i] = (float) offsets[i];
    }
    float[] unbounded = new float[numbers];
    state = Optimizer.start(values, new OptimizerConfig(BETA1, BETA2, unbounded, unbounded));
    if (saved != null) {
      ByteBuffer.wrap(saved).asFloatBuffer().get(state);
    }
  }

  @Override
  public double step(int step) {
    double progress = (double) step / parameters.count(STEPS);
    CurveObjective.Value value = objective.at(base(), blurAt(progress));
    float rate =
        (float) (parameters.real(LEARNING_RATE) * (1 + StrictMath.cos(Math.PI * progress)) / 2);
    for (int i = 0; i < numbers; i++) {
      Optimizer.update(state, i, numbers, (float) value.gradient()[i], rate, 0, 0, 0, BETA1, BETA2);
    }
    return value.loss();
  }

  private double blurAt(double progress) {
    double last = parameters.real(BLUR);
    double left = Math.max(0, 1 - progress / NARROWING);
    return last + left * left * Math.max(0, parameters.real(START_BLUR) - last);
  }

  private BaseShape base() {
    double[] offsets = new double[numbers];
    Arrays.setAll(offsets, i -> state[i]);
    return BaseShape.ofOffsets(offsets, start.base().flips());
  }

  private Curve current() {
    Curve curve = start.withBase(base());
    if (!Arrays.stream(curve.vertices()).allMatch(coordinate -> Math.abs(coordinate) < RUNAWAY)) {
      throw new DivergedException(
          "The curve grew far beyond the frame. Try a lower rate or less noise.");
    }
    return curve;
  }

  @Override
  public byte[] save() {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * state.length);
    bytes.asFloatBuffer().put(state);
    return bytes.array();
  }

  @Override
  public Curve result() {
    return current();
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    return Scores.compare(
        CurveDrawing.picture(current(), problem.scoreSize().times(recipe.supersample())), problem);
  }

  @Override
  public void close() {}
}
