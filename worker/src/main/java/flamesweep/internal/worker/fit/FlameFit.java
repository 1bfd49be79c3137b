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
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.Target;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Trains one flame by gradient descent. */
final class FlameFit implements Fit {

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

  /**
   * The bounds of the flame's numbers follow from the anchor, and {@code state} from those bounds.
   */
  private FlameFit(
      Problem problem,
      Parameters parameters,
      Backend backend,
      Flame anchor,
      Function<OptimizerConfig, float[]> state) {
    this.problem = problem;
    this.parameters = parameters;
    this.backend = backend;
    layout = FlameLayout.of(anchor);
    rates = new Rates(layout, parameters, problem.background() == null);
    schedule = new Schedule(parameters, problem.aspect());
    seed = parameters.whole(SEED);
    fixedOrder = parameters.choice(ORDER, FlameSettings.Order.class) == FlameSettings.Order.FIXED;
    PassOptions options =
        new PassOptions(
            (float) parameters.real(FlameSettings.CLIP),
            parameters.get(FlameSettings.WHITE).equals(FlameSettings.MAX));
    descent = backend.descend(layout, options, rates.optimizer(), state.apply(rates.optimizer()));
  }

  /** The anchor is what {@code freedom} is measured from. It has the start's structure. */
  static FlameFit start(
      Problem problem, Parameters parameters, Backend backend, Flame start, Flame anchor) {
    return new FlameFit(
        problem,
        parameters,
        backend,
        anchor,
        optimizer -> Optimizer.start(FlameLayout.of(start).floats(), optimizer));
  }

  static FlameFit resume(Problem problem, Parameters parameters, Backend backend, byte[] saved) {
    ByteBuffer bytes = ByteBuffer.wrap(saved);
    float[] state = new float[bytes.getInt()];
    bytes.asFloatBuffer().get(state);
    Flame anchor =
        FlameJson.read(
            StandardCharsets.UTF_8
                .decode(bytes.position(Float.BYTES * (1 + state.length)))
                .toString());
    return new FlameFit(problem, parameters, backend, anchor, _ -> state);
  }

  /** The optimizer's state, and then the anchor, from which the structure and the bounds follow. */
  @Override
  public byte[] save() {
    float[] state = descent.state();
    byte[] anchor = layout.flame().toJson().getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * (1 + state.length) + anchor.length).putInt(state.length);
    bytes.asFloatBuffer().put(state);
    return bytes.put(Float.BYTES * (1 + state.length), anchor).array();
  }

  @Override
  public double step(int step) {
    if (stage == null || step >= stage.until()) {
      stage = schedule.stageOf(step);
      descent.setTarget(loss(stage.size()), stage.supersample(), rates.of(stage));
    }
    return descent.step(
        Seeds.derive(seed, fixedOrder ? 0 : step),
        stage.samples(),
        schedule.learningRateScale(step),
        schedule.noise(step));
  }

  private Loss loss(Size size) {
    Target target =
        Target.of(
            problem.targetAt(size),
            problem.alphaAt(size),
            problem.weights(size, parameters.real(MASK_WEIGHT)));
    return parameters
        .choice(OBJECTIVE, Objective.class)
        .loss(target, (float) parameters.real(OBJECTIVE_WEIGHT));
  }

  @Override
  public Flame result() {
    float[] state = descent.state();
    if (IntStream.range(0, layout.size()).anyMatch(i -> !(Math.abs(state[i]) < Sampling.ESCAPE))) {
      throw new DivergedException("The flame's numbers grew without bound. Try lower rates.");
    }
    return layout.with(state);
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    Flame flame = result();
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
