package flamesweep.internal.worker;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.trial.Checkpoint;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.DivergedException;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.Slice;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.function.BooleanSupplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/** Runs one slice of a trial. But for its cost, the outcome depends on the arguments alone. */
public final class SliceRunner {
  private static final Logger LOG = LogManager.getLogger(SliceRunner.class);
  private static final int CURVE_POINTS = 64;
  private static final String HOST = hostName();

  private final Problem problem;
  private final Slice slice;
  private final Backend backend;
  private final long started = System.nanoTime();
  private final @Nullable Checkpoint from;
  private LossCurve curve;

  private SliceRunner(Problem problem, Slice slice, Backend backend) {
    this.problem = problem;
    this.slice = slice;
    this.backend = Models.named(problem.model()).runsOn(backend);
    byte[] encoded = slice.checkpoint();
    from = encoded == null ? null : Checkpoint.decode(encoded).orElse(null);
    if (encoded != null && from == null) {
      LOG.warn(
          "The checkpoint of trial {} cannot be read, so the trial starts again.",
          slice.trial().id());
    }
    curve = from == null ? LossCurve.EMPTY : from.curve();
  }

  /**
   * Whatever the trial throws becomes the outcome. {@code shouldStop} is asked before each step.
   */
  public static Outcome run(
      Problem problem, Slice slice, Backend backend, BooleanSupplier shouldStop) {
    SliceRunner runner = new SliceRunner(problem, slice, backend);
    try {
      return runner.train(shouldStop);
    } catch (InputException e) {
      return new Outcome.Failed(String.valueOf(e.getMessage()), runner.cost());
    } catch (RuntimeException e) {
      LOG.info("Trial {} failed", slice.trial().id(), e);
      return new Outcome.Failed(e.toString(), runner.cost());
    }
  }

  private Outcome train(BooleanSupplier shouldStop) {
    int steps = Model.steps(slice.trial().parameters());
    int stepsPerPoint = Math.ceilDiv(steps, CURVE_POINTS);
    try (Fit fit =
        Models.named(problem.model())
            .open(problem, slice.trial(), from == null ? null : from.saved(), backend)) {
      int step = from == null ? 0 : from.step();
      for (; step < slice.untilStep() && !shouldStop.getAsBoolean(); step++) {
        double loss = fit.step(step);
        if (!Double.isFinite(loss)) {
          return new Outcome.Diverged(
              "The loss stopped being finite at step " + step + ". Try lower rates.",
              curve,
              cost());
        }
        if (step % stepsPerPoint == 0 || step == steps - 1) {
          curve = curve.plus(step, (float) loss);
        }
      }
      return finish(fit, step);
    } catch (DivergedException e) {
      return new Outcome.Diverged(String.valueOf(e.getMessage()), curve, cost());
    }
  }

  private Outcome finish(Fit fit, int step) {
    if (step < slice.untilStep() || slice.scoring() == Slice.Scoring.NONE) {
      return new Outcome.Paused(step, checkpoint(fit, step), cost());
    }
    Score score =
        fit.score(
            slice.scoring() == Slice.Scoring.RUNG ? problem.score().forRung() : problem.score());
    if (!Double.isFinite(score.loss())) {
      throw new DivergedException("Its score is not finite.");
    }
    return new Outcome.Scored(step, checkpoint(fit, step), score, fit.flame(), curve, cost());
  }

  private byte[] checkpoint(Fit fit, int step) {
    return new Checkpoint(step, cost().seconds(), curve, fit.save()).encode();
  }

  private Cost cost() {
    return new Cost(
        (from == null ? 0 : from.seconds()) + (System.nanoTime() - started) / 1e9,
        backend.name(),
        backend.device(),
        HOST);
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The message starts with the name that could not be resolved.
      return String.valueOf(e.getMessage()).split(":", 2)[0];
    }
  }
}
