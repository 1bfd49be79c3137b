package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.GENERATORS;
import static flamesweep.internal.worker.fit.FlameSettings.LAYERS;
import static flamesweep.internal.worker.fit.FlameSettings.VARIATIONS;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.motif.MotifTrials;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Trial;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Learnable fractal flames (Bannister and Nowrouzezahrai). */
public final class FlameModel implements Model {

  // Seconds on one core, midway between a fast desktop processor's and a cloud server's.
  private static final double TRAINING_SAMPLE = 26e-9;
  private static final double TRAINING_PIXEL = 38e-9;
  private static final double TRAINING_GENERATOR = 2e-6;
  private static final double SCORED_SAMPLE = 6e-9;
  private static final double SCORED_PIXEL = 28e-9;
  private static final double CURVED_EXTRA = 0.3;
  private static final double PALETTE_FACTOR = 2.5;

  @Override
  public String name() {
    return "flame";
  }

  @Override
  public List<Setting> settings() {
    return FlameSettings.ALL;
  }

  @Override
  public boolean needsTarget() {
    return true;
  }

  @Override
  public Parameters complete(Parameters given, Problem problem, Origin origin) {
    return Defaults.complete(given, problem, origin);
  }

  @Override
  public double estimateSteps(Parameters parameters, Problem problem, int fromStep, int untilStep) {
    if (MotifSettings.hasMotif(parameters)) {
      return MotifTrials.estimateSteps(parameters, fromStep, untilStep);
    }
    double seconds = 0;
    for (Schedule.Stage stage : new Schedule(parameters, problem.aspect()).stages()) {
      double step =
          TRAINING_SAMPLE * sampleCost(parameters) * stage.samples()
              + TRAINING_PIXEL * (double) stage.size().times(stage.supersample()).pixels()
              + TRAINING_GENERATOR * parameters.count(GENERATORS);
      seconds +=
          step * Math.max(0, Math.min(untilStep, stage.until()) - Math.max(fromStep, stage.from()));
    }
    return seconds * parameters.count(LAYERS);
  }

  @Override
  public double estimateScore(Parameters parameters, Problem problem, ScoreRecipe recipe) {
    double pixels = (double) problem.scoreSize().times(recipe.supersample()).pixels();
    return parameters.count(LAYERS)
            * SCORED_SAMPLE
            * sampleCost(parameters)
            * (double) recipe.samples()
        + (2 + parameters.count(LAYERS)) * SCORED_PIXEL * pixels;
  }

  @Override
  public long estimateMemory(Parameters parameters, Problem problem) {
    // A step holds 10 floats a pixel for each layer, 9 for the canvas and 9 for the loss.
    long floats = 0;
    List<Schedule.Stage> stages =
        MotifSettings.hasMotif(parameters)
            ? List.of()
            : new Schedule(parameters, problem.aspect()).stages();
    for (Schedule.Stage stage : stages) {
      long canvas = stage.size().times(stage.supersample()).pixels();
      floats =
          Math.max(
              floats, (10L * parameters.count(LAYERS) + 9) * canvas + 9 * stage.size().pixels());
    }
    // A score adds a picture of 3 floats a pixel, and a histogram of 2 longs.
    return Float.BYTES
        * (floats + 7 * problem.scoreSize().times(problem.score().supersample()).pixels());
  }

  private static double sampleCost(Parameters parameters) {
    boolean palette =
        parameters.choice(FlameSettings.COLORING, FlameSettings.Colors.class)
            == FlameSettings.Colors.PALETTE;
    return (palette ? PALETTE_FACTOR : 1)
        * (1 + CURVED_EXTRA * VariationPlan.parse(parameters.text(VARIATIONS)).curvedShare());
  }

  @Override
  public Fit open(Problem problem, Trial trial, byte @Nullable [] saved, Backend backend) {
    Parameters parameters = trial.parameters();
    // A start that takes no steps stays as it is, colours and all.
    boolean untouched = trial.origin() instanceof Origin.Given && Model.steps(parameters) == 0;
    if (MotifSettings.hasMotif(parameters) && !untouched) {
      return MotifTrials.open(problem, trial, saved, backend);
    }
    if (saved != null) {
      return FlameFit.resume(problem, parameters, backend, saved);
    }
    RandomGenerator random =
        new SplittableRandom(Seeds.derive(parameters.whole(FlameSettings.SEED), -1));
    Starts starts = new Starts(problem, parameters, random);
    if (!(trial.origin() instanceof Origin.Bred bred)) {
      Flame start = trial.origin().source(Flame.class).map(starts::given).orElseGet(starts::fresh);
      return FlameFit.start(problem, parameters, backend, start, start);
    }
    List<Flame> parents =
        bred.parents().stream()
            .map(parent -> (Flame) parent.fractal())
            .filter(parent -> !parent.hasCopies())
            .toList();
    if (parameters.real(FlameSettings.FREEDOM) < 1) {
      // Breeding changes no structure, so every parent has that of the sweep's start.
      Flame parent = parents.getFirst();
      return FlameFit.start(
          problem,
          parameters,
          backend,
          parent,
          bred.start() instanceof Flame start ? starts.given(start) : parent);
    }
    Flame child = new Breeding(problem, parameters, backend, random).child(parents);
    return FlameFit.start(problem, parameters, backend, child, child);
  }
}
