package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.MASK_WEIGHT;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A small copy of the target, in which to find where generators are needed. */
final class ResidualMap {
  private static final int SIDE = 48;
  private static final int ROUNDS = 5;

  /** How much a difference of colour counts against one of place. */
  private static final double COLOR_WEIGHT = 1.3;

  private final Picture target;

  private final float[] importance;
  private final double pixelVariance;

  /** Each pixel's x and y on the plane, and its colour. */
  private final double[][] points;

  ResidualMap(Problem problem, Parameters parameters) {

    target = problem.targetAt(Size.withLongerSide(SIDE, problem.aspect()));
    importance = problem.weights(target.size(), parameters.real(MASK_WEIGHT));
    double half = SIDE / 2.0;
    pixelVariance = 1 / (6 * half * half);
    points = new double[importance.length][];
    float[] rgb = target.rgb();
    Arrays.setAll(
        points,
        i ->
            new double[] {
              (i % target.width() + 0.5 - target.width() / 2.0) / half,
              (Math.floorDiv(i, target.width()) + 0.5 - target.height() / 2.0) / half,
              rgb[3 * i],
              rgb[3 * i + 1],
              rgb[3 * i + 2]
            });
  }

  Size size() {
    return target.size();
  }

  /** The colour that leaves least to be painted: a logo's paper, a photograph's middle tone. */
  Rgba commonestColor() {
    double[] best = points[0];
    double least = Double.POSITIVE_INFINITY;
    for (int candidate = 0; candidate < points.length; candidate += 37) {
      double sum = 0;
      for (double[] point : points) {
        sum += Math.sqrt(colorDistance(point, points[candidate]));
      }
      if (sum < least) {
        least = sum;
        best = points[candidate];
      }
    }
    return Rgba.opaque(best[2], best[3], best[4]);
  }

  /** Each pixel's squared difference from the target, weighed by the mask. */
  double[] errors(Picture picture) {
    double[] errors = new double[points.length];
    for (int i = 0; i < 3 * errors.length; i++) {
      double difference = picture.rgb()[i] - target.rgb()[i];
      errors[i / 3] += importance[i / 3] * difference * difference;
    }
    return errors;
  }

  /**
   * Splits what the picture gets wrong into patches of one colour each, by k-means.
   *
   * @param focus the power of its error by which a pixel counts
   */
  List<Patch> patches(Picture picture, int count, double focus, RandomGenerator random) {
    double[] needs = errors(picture);
    // The small addition leaves somewhere to go on a picture that is already right.
    Arrays.setAll(needs, i -> StrictMath.pow(needs[i], focus) + 1e-9);
    double total = Arrays.stream(needs).sum();
    double[][] centres = spreadCentres(needs, count, random);
    List<Patch> patches = List.of();
    for (int round = 0; round < ROUNDS; round++) {
      Patch.Sum[] sums = Stream.generate(Patch.Sum::new).limit(count).toArray(Patch.Sum[]::new);
      for (int i = 0; i < points.length; i++) {
        sums[nearest(points[i], centres)].add(points[i], needs[i] / total);
      }
      for (int k = 0; k < count; k++) {
        if (sums[k].isEmpty()) {
          sums[k].add(centres[k], 1.0 / points.length);
        }
      }
      patches = Stream.of(sums).map(sum -> sum.patch(pixelVariance)).toList();
      centres =
          patches.stream()
              .map(
                  patch ->
                      new double[] {
                        patch.x(),
                        patch.y(),
                        patch.color().red(),
                        patch.color().green(),
                        patch.color().blue()
                      })
              .toArray(double[][]::new);
    }
    return patches;
  }

  /** Each next centre is likelier far from the earlier ones (k-means++). */
  private double[][] spreadCentres(double[] needs, int count, RandomGenerator random) {
    double[][] centres = new double[count][];
    double[] chances = needs.clone();
    for (int k = 0; k < count; k++) {
      double left = random.nextDouble() * Arrays.stream(chances).sum();
      int picked = 0;
      while (picked < points.length - 1 && (left -= chances[picked]) > 0) {
        picked++;
      }
      centres[k] = points[picked];
      for (int i = 0; i < points.length; i++) {
        double chance = needs[i] * distance(points[i], centres[k]);
        chances[i] = k == 0 ? chance : Math.min(chances[i], chance);
      }
    }
    return centres;
  }

  private int nearest(double[] point, double[][] centres) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < centres.length; k++) {
      double distance = distance(point, centres[k]);
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }

  private double distance(double[] one, double[] other) {
    double dx = one[0] - other[0];
    double dy = one[1] - other[1];
    return dx * dx + dy * dy + COLOR_WEIGHT * colorDistance(one, other);
  }

  private static double colorDistance(double[] one, double[] other) {
    double red = one[2] - other[2];
    double green = one[3] - other[3];
    double blue = one[4] - other[4];
    return red * red + green * green + blue * blue;
  }

  /** Where the samples of a histogram of this size lie, if there are any. */
  Optional<Patch> extent(Histogram histogram) {
    Patch.Sum sum = new Patch.Sum();
    long[] row = new long[Histogram.CHANNELS * target.width()];
    for (int y = 0; y < target.height(); y++) {
      histogram.readRow(y, row);
      for (int x = 0; x < target.width(); x++) {
        sum.add(points[y * target.width() + x], (double) row[Histogram.CHANNELS * (x + 1) - 1]);
      }
    }
    return sum.isEmpty() ? Optional.empty() : Optional.of(sum.patch(pixelVariance));
  }

  /** Roughly what a layer on these patches would make of the picture. */
  void paint(List<Patch> patches, Picture picture) {
    for (Patch patch : patches) {
      Affine toUnit = patch.toUnit();
      double[] color = patch.color().toArray();
      for (int i = 0; i < points.length; i++) {
        double x = toUnit.mapX(points[i][0], points[i][1]);
        double y = toUnit.mapY(points[i][0], points[i][1]);
        double opacity = Math.clamp((5 - x * x - y * y) / 4, 0, 0.9);
        for (int c = 0; c < 3; c++) {
          picture.rgb()[3 * i + c] += (float) (opacity * (color[c] - picture.rgb()[3 * i + c]));
        }
      }
    }
  }
}
