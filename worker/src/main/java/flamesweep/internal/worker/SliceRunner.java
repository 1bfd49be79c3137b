package flamesweep.internal.worker;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.trial.ActiveClock;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.DivergedException;
import flamesweep.internal.worker.trial.ErrorText;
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
  private static final String DEVICE_BACKEND = "tornado";
  private static final int CURVE_POINTS = 64;
  private static final String HOST = hostName();

  private final Problem problem;
  private final Slice slice;
  private final Model model;
  private final Backend backend;
  private final double started = ActiveClock.seconds();
  private final @Nullable Checkpoint from;
  private LossCurve curve;

  private SliceRunner(Problem problem, Slice slice, Backend backend) {
    this.problem = problem;
    this.slice = slice;
    this.backend = backend;
    model = Models.named(problem.model());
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
   * Whatever the trial throws becomes the outcome, but for running out of memory. {@code
   * shouldStop} is asked before each step.
   */
  public static Outcome run(
      Problem problem, Slice slice, Backend backend, BooleanSupplier shouldStop) {
    SliceRunner runner = new SliceRunner(problem, slice, backend);
    try {
      return runner.train(shouldStop);
    } catch (VirtualMachineError e) {
      throw e;
    } catch (RuntimeException | Error e) { // TornadoVM's compiler throws errors of its own.
      LOG.info("Trial {} failed", slice.trial().id(), e);
      return runner.failure(e);
    }
  }

  /** On the CPU a slice is a pure function. A device has a driver, a compiler and other users. */
  private Outcome failure(Throwable cause) {
    if (model.hardware(backend).backend().equals(DEVICE_BACKEND)) {
      String reason = backend.device() + " failed: " + ErrorText.of(cause);
      return new Outcome.MachineFault(Outcome.MachineFault.Kind.DEVICE, reason, cost());
    }
    if (cause instanceof Error error) {
      // Such as a class that this executor cannot load: Spark tries the task elsewhere.
      throw error;
    }
    return new Outcome.Failed(ErrorText.of(cause), cost());
  }

  private Outcome train(BooleanSupplier shouldStop) {
    int steps = Model.steps(slice.trial().parameters());
    int stepsPerPoint = Math.ceilDiv(steps, CURVE_POINTS);
    try (Fit fit =
        model.open(problem, slice.trial(), from == null ? null : from.saved(), backend)) {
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
    return new Outcome.Scored(
        step, checkpoint(fit, step), score, model.write(fit.result()), curve, cost());
  }

  private byte[] checkpoint(Fit fit, int step) {
    return new Checkpoint(step, cost().seconds(), curve, fit.save()).encode();
  }

  private Cost cost() {
    return new Cost(
        (from == null ? 0 : from.seconds()) + ActiveClock.seconds() - started,
        model.hardware(backend).backend(),
        model.hardware(backend).device(),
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
