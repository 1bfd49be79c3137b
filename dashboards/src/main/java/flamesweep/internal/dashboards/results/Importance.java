package flamesweep.internal.dashboards.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How much of the variance in rank one parameter explains alone: the ω² of a one-way analysis of
 * variance, which is near 0 for a parameter that does nothing, however many values it has. Ranks
 * stand in for losses, since those of different rungs cannot be compared. Trials that diverged or
 * failed share the last place.
 *
 * @param share from 0 to 1
 */
public record Importance(String name, double share) {
  private static final int MIN_TRIALS = 8;
  private static final int MAX_RANGES = 10;

  /**
   * The greatest first. Parameters with too few trials for their values are left out.
   *
   * @param places best first
   * @param ranked how many of the table's rows have a rank
   */
  static List<Importance> of(List<ColumnValues> parameters, int[] places, int ranked) {
    return parameters.stream()
        .flatMap(column -> of(column, places, ranked).stream())
        .sorted(Comparator.comparingDouble(Importance::share).reversed())
        .toList();
  }

  private static Optional<Importance> of(ColumnValues column, int[] places, int ranked) {
    int[] present =
        Arrays.stream(places).filter(place -> !Double.isNaN(column.key(place))).toArray();
    int trials = present.length;
    Bins bins = new Bins(column, present, Math.clamp((long) Math.cbrt(trials), 2, MAX_RANGES));
    int groups = bins.all().size();
    if (trials < Math.max(MIN_TRIALS, groups + 2) || groups < 2) {
      return Optional.empty();
    }
    double[] sums = new double[groups];
    int[] counts = new int[groups];
    long firstUnranked = Arrays.stream(present).filter(place -> place < ranked).count();
    double total = 0;
    for (int i = 0; i < trials; i++) {
      double rank = i < firstUnranked ? i : (firstUnranked + trials - 1) / 2.0;
      double deviation = rank - (trials - 1) / 2.0;
      int bin = bins.of(present[i]);
      sums[bin] += deviation;
      counts[bin]++;
      total += deviation * deviation;
    }
    if (total == 0) {
      return Optional.empty();
    }
    double between =
        IntStream.range(0, groups).mapToDouble(bin -> sums[bin] * sums[bin] / counts[bin]).sum();

    double noise = (total - between) / (trials - groups);
    return Optional.of(
        new Importance(
            column.name(), Math.max(0, (between - (groups - 1) * noise) / (total + noise))));
  }
}
