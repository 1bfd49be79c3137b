package flamesweep.internal.worker.fit;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.ScalarMap;
import flamesweep.internal.worker.settings.Parameters;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes generators that map a whole attractor onto a patch of the picture. */
final class Placer {
  private static final int PROBES = 32;
  private static final int TRIES_WITH_POST = 6;
  private static final int TRIES_WITHOUT = 100;
  private static final double ALPHA = 0.8;

  /** Copies larger than their patches overlap, which leaves the attractor without holes. */
  private static final double OVERLAP = 1.33;

  /** A disc of mean 0 and variance 1, evenly filled along a sunflower's spiral. */
  private static final double[][] DISC =
      IntStream.range(0, PROBES)
          .mapToObj(
              i -> {
                double radius = 2 * Math.sqrt((i + 0.5) / PROBES);
                double angle = i * Math.PI * (3 - Math.sqrt(5));
                return new double[] {
                  radius * StrictMath.cos(angle), radius * StrictMath.sin(angle)
                };
              })
          .toArray(double[][]::new);

  private final Affine wholeToUnit;
  private final RandomGenerator random;

  /** How much of a variation the attractor covers, and so how much it is bent. */
  private final double bend;

  /** For an attractor that this map brings to mean 0 and variance 1. */
  Placer(Affine wholeToUnit, RandomGenerator random, Parameters parameters) {
    this.wholeToUnit = wholeToUnit;
    this.random = random;
    bend = Defaults.byCharacter(parameters, 0.08, 0.6);
  }

  Generator onto(Patch patch, Variation variation, boolean withPost, double weight) {
    List<Term> terms = List.of(Term.of(variation, 1));
    Rgba color = new Rgba(patch.color().red(), patch.color().green(), patch.color().blue(), ALPHA);
    Affine ontoPatch = patch.fromUnit().after(turned(OVERLAP, 0, 0));
    Generator best =
        new Generator(
            weight, ontoPatch.after(wholeToUnit), terms, withPost ? Affine.IDENTITY : null, color);
    if (variation == Variation.LINEAR) {
      return best;
    }
    // A variation has no inverse, so try many ways into it.
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < (withPost ? TRIES_WITH_POST : TRIES_WITHOUT); attempt++) {
      double scale = withPost ? bend : patch.radius() * random.nextDouble(0.3, 2);
      Affine into = turned(scale, random.nextDouble(-1.5, 1.5), random.nextDouble(-1.5, 1.5));
      Generator bare = new Generator(weight, into.after(wholeToUnit), terms, null, color);
      double[][] image = image(bare, into);
      Patch.Sum sum = new Patch.Sum();
      Stream.of(image).forEach(point -> sum.add(point, 1));
      Patch reached = sum.patch(1e-4);
      double fault = withPost ? unevenness(image, reached) : mismatch(reached, patch);
      if (fault < least) {
        least = fault;
        best =
            withPost
                ? new Generator(
                    weight, bare.affine(), terms, ontoPatch.after(reached.toUnit()), color)
                : bare;
      }
    }
    return best;
  }

  /**
   * A random rotation or reflection that leaves the attractor's mean and covariance as they are.
   */
  Affine turnInPlace() {
    return wholeToUnit.inverse().after(turned(1, 0, 0)).after(wholeToUnit);
  }

  /** A random rotation or reflection, scaled and moved. */
  private Affine turned(double scale, double x, double y) {
    double angle = random.nextDouble(2 * Math.PI);
    double cos = scale * StrictMath.cos(angle);
    double sin = scale * StrictMath.sin(angle);
    int flip = random.nextBoolean() ? 1 : -1;
    return new Affine(cos, -sin * flip, x, sin, cos * flip, y);
  }

  /** Where the generator's variation sends the disc, after {@code into}. */
  private double[][] image(Generator generator, Affine into) {
    FlameLayout layout =
        FlameLayout.of(
            Layer.painted(2, 1, 1, Affine.IDENTITY, List.of(generator.withAffine(into))));
    ScalarMap map = new ScalarMap(layout.layers().getFirst());
    float[] values = layout.floats();
    double[][] image = new double[PROBES][];
    for (int i = 0; i < PROBES; i++) {
      map.apply(values, 0, (float) DISC[i][0], (float) DISC[i][1], i);
      image[i] = new double[] {map.x(), map.y()};
    }
    return image;
  }

  /** High for an image with far stragglers, or a very thin one. */
  private static double unevenness(double[][] image, Patch patch) {
    Affine toUnit = patch.toUnit();
    double kurtosis =
        Stream.of(image)
                .mapToDouble(
                    point -> {
                      double x = toUnit.mapX(point[0], point[1]);
                      double y = toUnit.mapY(point[0], point[1]);
                      return (x * x + y * y) * (x * x + y * y);
                    })
                .sum()
            / PROBES;
    return kurtosis + (patch.xx() + patch.yy()) / (patch.radius() * patch.radius());
  }

  private static double mismatch(Patch one, Patch other) {
    double[] first = one.fromUnit().toArray();
    double[] second = other.fromUnit().toArray();
    return IntStream.range(0, 6)
        .mapToDouble(i -> (first[i] - second[i]) * (first[i] - second[i]))
        .sum();
  }
}
