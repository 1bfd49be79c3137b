package flamesweep.internal.worker.curve;

import static flamesweep.internal.worker.curve.CurveSettings.DEPTH;
import static flamesweep.internal.worker.curve.CurveSettings.ENDS;
import static flamesweep.internal.worker.curve.CurveSettings.FLIPS;
import static flamesweep.internal.worker.curve.CurveSettings.INIT;
import static flamesweep.internal.worker.curve.CurveSettings.NOISE;
import static flamesweep.internal.worker.curve.CurveSettings.PENALTY;
import static flamesweep.internal.worker.curve.CurveSettings.POINTS;
import static flamesweep.internal.worker.curve.CurveSettings.RESOLUTION;
import static flamesweep.internal.worker.curve.CurveSettings.SIGMA;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Trial;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Self-similar curves, fitted by gradient descent. */
public final class CurveModel implements Model {
  private static final int MAX_SEGMENTS = 1 << 18;
  private static final int USUAL_SEGMENTS = 400;
  private static final double USUAL_NOISE = 0.03;

  // Seconds on one core of a common processor.
  private static final double DISTANCE = 4e-9;
  private static final double TRAINING_PIXEL = 70e-9;
  private static final double SCORED_PIXEL = 100e-9;
  private static final double SCORED_SEGMENT = 3e-6;

  @Override
  public String name() {
    return CurveJson.MODEL;
  }

  @Override
  public List<Setting> settings() {
    return CurveSettings.ALL;
  }

  @Override
  public boolean needsTarget() {
    return false;
  }

  @Override
  public Optional<Picture> defaultTarget(@Nullable Rgba background) {
    return Optional.of(Figure.square(background));
  }

  /** Curves are plain Java, with no vectors and no GPU. */
  @Override
  public Hardware hardware(Backend offered) {
    return new Hardware("cpu", System.getProperty("os.arch") + ", no vectors");
  }

  @Override
  public boolean startsFrom(Fractal fractal) {
    return fractal instanceof Curve;
  }

  @Override
  public Fractal read(String json) {
    return CurveJson.read(json);
  }

  @Override
  public String write(Fractal fractal) {
    return CurveJson.writeCounted((Curve) fractal);
  }

  @Override
  public Parameters complete(Parameters given, Problem problem, Origin origin) {
    Parameters parameters = given.withDefaults(settings());
    Optional<Curve> earlier = origin.source(Curve.class);
    if (earlier.isPresent() || !parameters.has(POINTS)) {
      BaseShape base = earlier.map(Curve::base).orElse(classic(parameters));
      parameters = parameters.with(POINTS.name(), (long) base.points().size());
    }
    int pieces = parameters.count(POINTS) + 1;
    if (!parameters.has(DEPTH)) {
      parameters =
          parameters.with(
              DEPTH.name(),
              (long) earlier.map(Curve::depth).orElse(deepest(pieces, USUAL_SEGMENTS)));
    }
    if (!parameters.has(NOISE)) {
      parameters = parameters.with(NOISE.name(), origin instanceof Origin.Given ? 0 : USUAL_NOISE);
    }
    if (segments(parameters) > MAX_SEGMENTS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "With %d points, a depth of %d makes %,.0f segments, and training takes at most %,d. Use a depth of %d or less; 'render --levels' adds more afterwards.",
              pieces - 1,
              parameters.count(DEPTH),
              segments(parameters),
              MAX_SEGMENTS,
              deepest(pieces, MAX_SEGMENTS)));
    }
    return parameters;
  }

  private static int deepest(int pieces, int segments) {
    int depth = 1;
    while (StrictMath.pow(pieces, depth + 1) <= segments) {
      depth++;
    }
    return depth;
  }

  private static double segments(Parameters parameters) {
    return StrictMath.pow(parameters.count(POINTS) + 1, parameters.count(DEPTH));
  }

  @Override
  public double estimateSteps(Parameters parameters, Problem problem, int fromStep, int untilStep) {
    double pixels =
        (double) Size.withLongerSide(parameters.count(RESOLUTION), problem.aspect()).pixels();
    double box = 7 * parameters.real(SIGMA) + Math.sqrt(pixels / segments(parameters));
    double distances =
        segments(parameters)
            * box
            * 9
            * parameters.real(SIGMA)
            * (parameters.real(PENALTY) > 0 ? 1.2 : 1);
    return (untilStep - fromStep) * (DISTANCE * distances + TRAINING_PIXEL * pixels);
  }

  @Override
  public double estimateScore(Parameters parameters, Problem problem, ScoreRecipe recipe) {
    return SCORED_PIXEL * (double) problem.scoreSize().times(recipe.supersample()).pixels()
        + SCORED_SEGMENT * segments(parameters);
  }

  @Override
  public Fit open(Problem problem, Trial trial, byte @Nullable [] saved, Backend backend) {
    Figure figure = new Figure(problem);
    return new CurveFit(problem, figure, trial.parameters(), start(problem, figure, trial), saved);
  }

  private static Curve start(Problem problem, Figure figure, Trial trial) {
    Parameters parameters = trial.parameters();
    // Random, since its Gaussians are specified to the bit.
    Random random = new Random(Seeds.derive(parameters.whole(CurveSettings.SEED), 0));
    double sigma = 2 * parameters.real(SIGMA) / parameters.count(RESOLUTION);
    Optional<Curve> earlier = trial.origin().source(Curve.class);
    Ends ends =
        earlier
            .map(curve -> new Ends(curve.from(), curve.to()))
            .orElseGet(() -> figure.ends(parameters.text(ENDS), sigma));
    BaseShape base =
        earlier
            .map(Curve::base)
            .orElseGet(() -> classic(parameters).withPoints(parameters.count(POINTS)));
    if (!(trial.origin() instanceof Origin.Bred)) {
      base = FlipPlan.parse(parameters.text(FLIPS)).applyTo(base, random);
    }
    double[] offsets = base.offsets();
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] += parameters.real(NOISE) * random.nextGaussian();
    }
    return new Curve(
        problem.aspect(),
        figure.background(),
        figure.ink(),
        ends.from(),
        ends.to(),
        BaseShape.ofOffsets(offsets, base.flips()),
        parameters.count(DEPTH),
        sigma,
        0);
  }

  private static BaseShape classic(Parameters parameters) {
    return switch (parameters.choice(INIT, CurveSettings.Init.class)) {
      case KOCH -> BaseShape.KOCH;
      case ARROWHEAD -> BaseShape.ARROWHEAD;
    };
  }
}
