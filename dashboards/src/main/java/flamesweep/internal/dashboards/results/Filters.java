package flamesweep.internal.dashboards.results;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.dashboards.http.Query;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The filters of an address: {@code is.COLUMN} (any of its values), {@code min.COLUMN}, {@code
 * max.COLUMN} (both ends included) and {@code starred}. A number that the page shows as a bound
 * passes it.
 */
final class Filters {
  private static final MathContext SHOWN_DIGITS = new MathContext(4);

  private Filters() {}

  /** The places of the rows that pass them all, best first. */
  static int[] apply(Snapshot snapshot, Query query) {
    IntStream places = snapshot.index().places();
    for (Map.Entry<String, List<String>> filter : query.values().entrySet()) {
      String[] parts = filter.getKey().split("\\.", 2);
      if (parts.length == 2 && !snapshot.index().table().rows().isEmpty()) {
        places =
            places.filter(test(parts[0], snapshot.index().values(parts[1]), filter.getValue()));
      }
    }
    if (query.has("starred")) {
      places = places.filter(place -> snapshot.note(snapshot.index().row(place)).starred());
    }
    return places.toArray();
  }

  private static IntPredicate test(String kind, ColumnValues column, List<String> texts) {
    if (kind.equals("is")) {
      double[] wanted =
          texts.stream()
              .mapToDouble(column::keyOf)
              .filter(key -> !Double.isNaN(key))
              .sorted()
              .toArray();
      return place -> Arrays.binarySearch(wanted, column.key(place)) >= 0;
    }
    if (!kind.equals("min") && !kind.equals("max")) {
      throw new InputException(Quoted.of(kind) + " is not a kind of filter. Use is, min or max.");
    }
    if (!column.isNumeric()) {
      throw new InputException(
          "'"
              + column.name()
              + "' holds text, so it has no "
              + kind
              + ". Use is."
              + column.name()
              + ".");
    }
    double bound = Numbers.real(texts.getFirst());
    IntPredicate within =
        kind.equals("min")
            ? place -> column.key(place) >= bound
            : place -> column.key(place) <= bound;
    return within.or(place -> isShownAs(column.key(place), bound));
  }

  /** The page shows whole numbers in full, and rounds the others. */
  private static boolean isShownAs(double value, double shown) {
    return Math.abs(value - shown) < 1e-3 * Math.abs(shown)
        && value != Math.rint(value)
        && new BigDecimal(value).round(SHOWN_DIGITS).doubleValue() == shown;
  }
}
