package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.EXPOSURE;
import static flamesweep.internal.worker.fit.FlameSettings.GENERATORS;
import static flamesweep.internal.worker.fit.FlameSettings.INIT;
import static flamesweep.internal.worker.fit.FlameSettings.LAYERS;
import static flamesweep.internal.worker.fit.FlameSettings.MAX_BETA;
import static flamesweep.internal.worker.fit.FlameSettings.POST;
import static flamesweep.internal.worker.fit.FlameSettings.PROBABILITY_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.VARIATIONS;
import static flamesweep.internal.worker.fit.FlameSettings.WHITE;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The flame that a trial starts from, unless it is bred. */
final class Starts {
  // The bottom layer covers the picture, and those above it mend details.
  private static final double BROAD_FOCUS = 0.5;
  private static final double SHARP_FOCUS = 1;

  /** A larger patch gets more samples, but far fewer than its area would give it. */
  private static final double WEIGHT_BY_RADIUS = 0.4;

  /** How far beta starts from 1 toward its bound. */
  private static final double BETA_SHARE = 0.27;

  private final Problem problem;
  private final Parameters parameters;
  private final RandomGenerator random;
  private final VariationPlan plan;

  Starts(Problem problem, Parameters parameters, RandomGenerator random) {
    this.problem = problem;
    this.parameters = parameters;
    this.random = random;
    plan = VariationPlan.parse(parameters.text(VARIATIONS));
  }

  Flame fresh() {
    Flame painted =
        switch (parameters.choice(INIT, FlameSettings.Init.class)) {
          case TARGET -> fromTarget();
          case RANDOM -> atRandom();
        };
    return switch (parameters.choice(FlameSettings.COLORING, FlameSettings.Colors.class)) {
      case PAINTED -> painted;
      case PALETTE -> PaletteStart.from(painted);
    };
  }

  /** A user's flame, in the sweep's frame and on its background. It keeps its own tone. */
  Flame given(Flame flame) {
    return flame
        .withAspect(problem.aspect())
        .withToneSize(toneSize())
        .withBackground(Objects.requireNonNullElse(problem.background(), flame.background()));
  }

  /** Each layer goes where those below it leave most to do. */
  private Flame fromTarget() {

    ResidualMap residuals = new ResidualMap(problem, parameters);
    Rgba background =
        Objects.requireNonNullElseGet(problem.background(), residuals::commonestColor);
    Picture sketch = Picture.filled(residuals.size(), background);
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < parameters.count(LAYERS); i++) {
      List<Patch> patches =
          residuals.patches(
              sketch, parameters.count(GENERATORS), i == 0 ? BROAD_FOCUS : SHARP_FOCUS, random);
      layers.add(onPatches(patches, plan.choose(i, random)));
      residuals.paint(patches, sketch);
    }
    return flame(background, layers);
  }

  private Layer onPatches(List<Patch> patches, List<Variation> variations) {
    double[] weights =
        patches.stream()
            .mapToDouble(
                patch ->
                    parameters.real(PROBABILITY_RATE) > 0
                        ? StrictMath.pow(patch.radius(), WEIGHT_BY_RADIUS)
                        : 1)
            .toArray();
    double mean = Arrays.stream(weights).average().orElseThrow();
    Patch.Sum whole = new Patch.Sum();
    double variance = 0;
    for (int g = 0; g < weights.length; g++) {
      Patch patch = patches.get(g);
      whole.add(new double[] {patch.x(), patch.y()}, weights[g]);
      variance += (patch.xx() + patch.yy()) / (2 * weights.length);
    }
    // With few patches, their overlap alone would keep the maps from shrinking anything.
    Placer placer =
        new Placer(whole.patch(variance * (1 + 1.0 / weights.length)).toUnit(), random, parameters);
    List<Generator> generators = new ArrayList<>();
    for (int g = 0; g < weights.length; g++) {
      Variation variation = variations.get(g % variations.size());
      generators.add(placer.onto(patches.get(g), variation, hasPost(variation), weights[g] / mean));
    }
    return layer(1 + BETA_SHARE * (parameters.real(MAX_BETA) - 1), Affine.IDENTITY, generators);
  }

  /** The paper's start. */
  private Flame atRandom() {
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < parameters.count(LAYERS); i++) {
      List<Variation> variations = plan.choose(i, random);
      List<Generator> generators =
          IntStream.range(0, parameters.count(GENERATORS))
              .mapToObj(g -> randomGenerator(variations.get(g % variations.size())))
              .toList();
      layers.add(
          layer(
              Math.min(2, parameters.real(MAX_BETA)),
              new Affine(1, 0, within(0.5), 0, 1, within(0.5)),
              generators));
    }
    return flame(
        Objects.requireNonNullElse(problem.background(), Rgba.opaque(0.5, 0.5, 0.5)), layers);
  }

  private Generator randomGenerator(Variation variation) {
    double scale = within(0.75);
    return new Generator(
        1,
        new Affine(scale, 0, within(1.25), 0, scale, within(1.25)),
        List.of(Term.of(variation, 1)),
        hasPost(variation) ? Affine.IDENTITY : null,
        new Rgba(paleChannel(), paleChannel(), paleChannel(), 0.5));
  }

  private double within(double most) {
    return random.nextDouble(-most, most);
  }

  private double paleChannel() {
    return 1 / (1 + StrictMath.exp(-random.nextDouble()));
  }

  private boolean hasPost(Variation variation) {
    return parameters.flag(POST) && variation != Variation.LINEAR;
  }

  private Layer layer(double beta, Affine camera, List<Generator> generators) {
    return Layer.painted(
        beta,
        parameters.real(EXPOSURE),
        parameters.get(WHITE) instanceof Double white ? white : parameters.real(EXPOSURE),
        camera,
        generators);
  }

  private Flame flame(Rgba background, List<Layer> layers) {
    return new Flame(problem.aspect(), toneSize(), background, layers);
  }

  private int toneSize() {
    return problem.score().size() * problem.score().supersample();
  }
}
