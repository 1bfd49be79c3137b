package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.MASK_WEIGHT;
import static flamesweep.internal.worker.fit.FlameSettings.OBJECTIVE;
import static flamesweep.internal.worker.fit.FlameSettings.OBJECTIVE_WEIGHT;
import static flamesweep.internal.worker.fit.FlameSettings.ORDER;
import static flamesweep.internal.worker.fit.FlameSettings.SEED;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.DivergedException;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Scores;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One flame on its way down. */
final class FlameFit implements Fit {
  /** Makes 1 - SSIM about as large as the squared error of a usual fit. */
  private static final float SSIM_SCALE = 0.01f;

  private final Problem problem;
  private final Parameters parameters;
  private final Backend backend;
  private final FlameLayout layout;
  private final Rates rates;
  private final Schedule schedule;
  private final long seed;
  private final boolean fixedOrder;
  private final Descent descent;
  private Schedule.@Nullable Stage stage;

  /** Without a state, it is at its first step. */
  private FlameFit(
      Problem problem,
      Parameters parameters,
      Backend backend,
      Flame start,
      float @Nullable [] state) {
    this.problem = problem;
    this.parameters = parameters;
    this.backend = backend;
    layout = FlameLayout.of(start);
    rates = new Rates(layout, parameters, problem.background() == null);
    schedule = new Schedule(parameters, problem.aspect());
    seed = parameters.whole(SEED);
    fixedOrder = parameters.text(ORDER).equals("fixed");
    descent =
        backend.descend(
            layout,
            rates.method(),
            state == null ? Optimizer.start(layout.floats(), rates.method()) : state);
  }

  static FlameFit start(Problem problem, Parameters parameters, Backend backend, Flame start) {
    return new FlameFit(problem, parameters, backend, start, null);
  }

  static FlameFit resume(Problem problem, Parameters parameters, Backend backend, byte[] saved) {
    ByteBuffer bytes = ByteBuffer.wrap(saved);
    float[] state = new float[bytes.getInt()];
    bytes.asFloatBuffer().get(state);
    Flame start =
        FlameJson.read(
            StandardCharsets.UTF_8
                .decode(bytes.position(Float.BYTES * (1 + state.length)))
                .toString());
    return new FlameFit(problem, parameters, backend, start, state);
  }

  /** The optimizer's state, and then the start, from which the structure and the bounds follow. */
  @Override
  public byte[] save() {
    float[] state = descent.state();
    byte[] start = FlameJson.write(layout.flame()).getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * (1 + state.length) + start.length).putInt(state.length);
    bytes.asFloatBuffer().put(state);
    return bytes.put(Float.BYTES * (1 + state.length), start).array();
  }

  @Override
  public double step(int step) {
    if (stage == null || step >= stage.until()) {
      stage = schedule.stageOf(step);
      descent.aim(goal(stage), rates.of(stage));
    }
    return descent.step(
        Seeds.derive(seed, fixedOrder ? 0 : step),
        stage.samples(),
        schedule.pace(step),
        schedule.noise(step));
  }

  private Goal goal(Schedule.Stage next) {
    String objective = parameters.text(OBJECTIVE);
    float weight = (float) parameters.real(OBJECTIVE_WEIGHT);
    return new Goal(
        problem.targetAt(next.size()),
        next.supersample(),
        problem.weights(next.size(), parameters.real(MASK_WEIGHT)),
        objective.equals("pyramid") ? weight : 0,
        objective.equals("ssim") ? SSIM_SCALE * weight : 0);
  }

  private Flame current() {
    float[] state = descent.state();
    if (IntStream.range(0, layout.size()).anyMatch(i -> !(Math.abs(state[i]) < Sampling.ESCAPE))) {
      throw new DivergedException("The flame's numbers grew without bound. Try lower rates.");
    }
    return layout.with(state);
  }

  @Override
  public String flame() {
    return FlameJson.write(current());
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    Flame flame = current();
    Picture drawn =
        backend.draw(
            flame,
            problem.scoreSize().times(recipe.supersample()),
            recipe.samples(),
            recipe.seed());
    if (Arrays.equals(drawn.rgb(), Picture.filled(drawn.size(), flame.background()).rgb())
        && hasLeftTheFrame(flame, recipe)) {
      throw new DivergedException("Every sample has left the frame. Try lower rates.");
    }
    return Scores.compare(drawn, problem);
  }

  /** A blank picture may also be a fit, in the background's own colour, to a blank target. */
  private boolean hasLeftTheFrame(Flame flame, ScoreRecipe recipe) {
    Histogram frame = new Histogram(1, 1);
    flame
        .layers()
        .forEach(
            layer ->
                backend.plot(layer, Viewport.whole(new Size(1, 1)), 10_000, recipe.seed(), frame));
    long[] sums = new long[Histogram.CHANNELS];
    frame.readRow(0, sums);
    return sums[Histogram.CHANNELS - 1] == 0;
  }

  @Override
  public void close() {
    descent.close();
  }
}
