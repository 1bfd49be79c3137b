package flamesweep.internal.driver.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/** A model that computes nothing. Its steps get dearer as real ones do, and cost virtual time. */
final class ToyModel implements Model {
  static final Problem PROBLEM = new Problem("toy", null, null, null, ScoreRecipe.of(8));
  private static final double SCORE_SHARE = 0.01;

  private final double trialSeconds;
  private final double guessed;

  String backend = "cpu";

  /** How many times the usual time a trial takes. */
  ToDoubleFunction<Parameters> slowness = _ -> 1;

  /** Its estimates are {@code guessed} times the truth. */
  ToyModel(double trialSeconds, double guessed) {
    this.trialSeconds = trialSeconds;
    this.guessed = guessed;
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting(SEED, new Domain.Whole(0, Long.MAX_VALUE), null, ""),
        new Setting(STEPS, new Domain.Whole(1, 1000), 100L, ""),
        new Setting("rate", new Domain.Real(0, 1), 0.5, ""));
  }

  @Override
  public boolean needsTarget() {
    return false;
  }

  @Override
  public Fractal read(String json) {
    return () -> json;
  }

  @Override
  public Parameters complete(Parameters given, Problem problem, Origin origin) {
    if (Long.valueOf(13).equals(given.values().get(STEPS))) {
      throw new InputException("13 steps do not fit.");
    }
    return given.withDefaults(settings());
  }

  @Override
  public double estimateSteps(Parameters parameters, Problem problem, int fromStep, int untilStep) {
    return guessed * seconds(parameters, fromStep, untilStep);
  }

  @Override
  public double estimateScore(Parameters parameters, Problem problem, ScoreRecipe recipe) {
    return guessed * SCORE_SHARE * trialSeconds;
  }

  @Override
  public Fit open(Problem problem, Trial trial, byte[] saved, Backend backend) {
    throw new UnsupportedOperationException("run() stands in for the slice runner");
  }

  private double seconds(Parameters parameters, int from, int until) {
    double steps = Model.steps(parameters);
    return slowness.applyAsDouble(parameters)
        * trialSeconds
        * (Math.pow(64, until / steps) - Math.pow(64, from / steps))
        / 63;
  }

  Outcome run(Slice slice, BooleanSupplier shouldStop, DoubleAdder clock) {
    Parameters parameters = slice.trial().parameters();
    int step = slice.checkpoint() == null ? 0 : ByteBuffer.wrap(slice.checkpoint()).getInt();
    assertThat(step).isLessThanOrEqualTo(slice.untilStep());
    while (step < slice.untilStep() && !shouldStop.getAsBoolean()) {
      clock.add(seconds(parameters, step, step + 1));
      step++;
    }
    byte[] checkpoint = ByteBuffer.allocate(Integer.BYTES).putInt(step).array();
    Cost cost = new Cost(seconds(parameters, 0, step), backend, "toy", "here");
    if (step < slice.untilStep()) {
      return new Outcome.Paused(step, checkpoint, cost);
    }
    clock.add(SCORE_SHARE * trialSeconds);
    long seed = (Long) parameters.values().get(SEED);
    String flame =
        slice.trial().origin() instanceof Origin.Bred bred
            ? "child of " + bred.parents().getFirst().fractal().toJson().hashCode()
            : "fresh";
    double loss =
        new Random(Seeds.mix(seed)).nextDouble()
            + new Random(Seeds.derive(seed, step)).nextDouble() / 4;
    return new Outcome.Scored(
        step,
        checkpoint,
        new Score(loss, null, null, new byte[1], new byte[1]),
        flame + " " + seed,
        LossCurve.EMPTY,
        cost);
  }
}
