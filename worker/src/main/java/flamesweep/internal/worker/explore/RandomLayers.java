package flamesweep.internal.worker.explore;

import static flamesweep.internal.worker.explore.ExploreSettings.GENERATORS;
import static flamesweep.internal.worker.explore.ExploreSettings.HUE;
import static flamesweep.internal.worker.explore.ExploreSettings.HUE_RANGE;
import static flamesweep.internal.worker.explore.ExploreSettings.MAX_POWER;
import static flamesweep.internal.worker.explore.ExploreSettings.MAX_SCALE;
import static flamesweep.internal.worker.explore.ExploreSettings.MIN_POWER;
import static flamesweep.internal.worker.explore.ExploreSettings.MIN_SCALE;
import static flamesweep.internal.worker.explore.ExploreSettings.MUTATION;
import static flamesweep.internal.worker.explore.ExploreSettings.PROBABILITY;
import static flamesweep.internal.worker.explore.ExploreSettings.SHIFT;
import static flamesweep.internal.worker.explore.ExploreSettings.SKEW;
import static flamesweep.internal.worker.explore.ExploreSettings.SPREAD;
import static flamesweep.internal.worker.explore.ExploreSettings.VARIATIONS;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.worker.fit.VariationPlan;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws layers from a trial's ranges. They are yet to be framed and exposed. */
record RandomLayers(Parameters parameters, RandomGenerator random) {
  private static final double BETA = 2;
  private static final double SATURATION = 0.85;

  Layer fresh(Rgba background) {
    List<Variation> variations = VariationPlan.parse(parameters.text(VARIATIONS)).choose(0, random);
    int count = parameters.count(GENERATORS);
    double first = count == 1 ? 1 : parameters.real(PROBABILITY);
    double value = background.red() + background.green() + background.blue() < 1.5 ? 1 : 0.6;
    List<Generator> generators = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      double hue = parameters.real(HUE) + parameters.real(HUE_RANGE) * g / Math.max(1, count - 1);
      generators.add(
          new Generator(
              g == 0 ? first : (1 - first) / (count - 1),
              affine(),
              List.of(term(variations.get(g % variations.size()))),
              null,
              color(hue, value)));
    }
    return Layer.painted(BETA, 1, 1, Affine.IDENTITY, generators);
  }

  Layer mutated(Layer parent) {
    List<Generator> generators = new ArrayList<>();
    for (Generator generator : parent.generators()) {
      double[] numbers = generator.affine().toArray();
      Arrays.setAll(numbers, i -> numbers[i] + upTo(MUTATION));
      generators.add(generator.withAffine(Affine.of(numbers, 0)));
    }
    return parent.withGenerators(generators);
  }

  private Affine affine() {
    double scale = between(MIN_SCALE, MAX_SCALE);
    double angle = random.nextDouble(2 * Math.PI);
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    return new Affine(
        scale * (cos + upTo(SKEW)),
        scale * (-sin + upTo(SKEW)),
        upTo(SHIFT),
        scale * (sin + upTo(SKEW)),
        scale * (cos + upTo(SKEW)),
        upTo(SHIFT));
  }

  private Term term(Variation variation) {
    if (variation == Variation.RADIAL_POWER) {
      return new Term(variation, 1, List.of(between(MIN_POWER, MAX_POWER)));
    }
    List<Double> numbers = new ArrayList<>();
    for (double usual : Term.of(variation, 1).parameters()) {
      double drawn = usual * (1 + upTo(SPREAD));
      // Counts of sides, slices and waves leave a seam unless they are whole.
      numbers.add(usual > 2 && usual == Math.rint(usual) ? Math.max(2, Math.rint(drawn)) : drawn);
    }
    return new Term(variation, 1, numbers);
  }

  /** In either order, so that both ends can be swept freely. */
  private double between(Setting one, Setting other) {
    return parameters.real(one)
        + random.nextDouble() * (parameters.real(other) - parameters.real(one));
  }

  private double upTo(Setting limit) {
    return parameters.real(limit) * random.nextDouble(-1, 1);
  }

  /** Cosines a third of a turn apart, which keep every hue about as bright. */
  private static Rgba color(double hue, double value) {
    double[] rgb = new double[3];
    Arrays.setAll(
        rgb,
        c ->
            value
                * Math.min(
                    1,
                    1
                        - SATURATION
                            * (0.35 - 0.65 * StrictMath.cos(Math.toRadians(hue - 120 * c)))));
    return Rgba.opaque(rgb[0], rgb[1], rgb[2]);
  }
}
