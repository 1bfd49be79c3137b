package flamesweep.internal.dashboards.results;

import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.store.table.Column;
import flamesweep.internal.store.table.TrialRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the charts draw.
 *
 * @param kept how many ranked trials pass the filters
 * @param points those, or the best and an even sample of them; and a sample of the others
 * @param records each trial that passes the filters and outranked all that ended before it
 * @param elapsed the sweep's seconds when its last trial ended
 */
public record Insights(
    List<ColumnInfo> axes,
    int kept,
    List<Point> points,
    List<Point> records,
    double elapsed,
    List<Importance> importance) {
  private static final int BEST_POINTS = 100;
  private static final int SAMPLED_POINTS = 900;
  private static final int LEFT_OUT_POINTS = 400;

  /**
   * One trial.
   *
   * @param kept whether it passes the filters
   * @param at on each axis, its number or the place of its choice
   */
  public record Point(
      long id,
      String state,
      double loss,
      double elapsed,
      boolean kept,
      List<@Nullable Double> at) {}

  public static Insights of(Snapshot snapshot, Query query) {
    IndexedTable index = snapshot.index();
    IntPredicate ranked = place -> index.row(place).isRanked();
    int[] filtered = Filters.apply(snapshot, query);
    int[] kept = Arrays.stream(filtered).filter(ranked).toArray();
    int[] leftOut =
        index
            .places()
            .filter(ranked)
            .filter(place -> Arrays.binarySearch(kept, place) < 0)
            .toArray();
    List<ColumnInfo> axes = index.columns().stream().filter(ColumnInfo::charted).toList();
    int best = Math.min(BEST_POINTS, kept.length);
    List<Point> points =
        Stream.concat(
                IntStream.concat(Arrays.stream(kept, 0, best), sample(kept, best, SAMPLED_POINTS))
                    .mapToObj(place -> point(index, axes, place, true)),
                sample(leftOut, 0, LEFT_OUT_POINTS)
                    .mapToObj(place -> point(index, axes, place, false)))
            .toList();
    return new Insights(
        axes,
        kept.length,
        points,
        records(index, kept).stream().map(place -> point(index, axes, place, true)).toList(),
        index.values(Column.ELAPSED.name()).keys(index.places().toArray()).max().orElse(0),
        Importance.of(
            axes.stream().map(axis -> index.values(axis.name())).toList(),
            filtered,
            kept.length + leftOut.length));
  }

  private static IntStream sample(int[] places, int from, int most) {
    long available = (long) places.length - from;
    int count = (int) Math.min(most, available);
    return IntStream.range(0, count).map(i -> places[from + (int) (i * available / count)]);
  }

  /** Going down the ranking, a record is a trial that ended before all better ones. */
  private static List<Integer> records(IndexedTable index, int[] kept) {
    List<Integer> records = new ArrayList<>();
    double earliest = Double.POSITIVE_INFINITY;
    for (int place : kept) {
      TrialRow row = index.row(place);
      if (row.elapsed() < earliest) {
        earliest = row.elapsed();
        records.add(place);
      }
    }
    return records.reversed();
  }

  private static Point point(IndexedTable index, List<ColumnInfo> axes, int place, boolean kept) {
    List<@Nullable Double> at = new ArrayList<>();
    for (ColumnInfo axis : axes) {
      ColumnValues values = index.values(axis.name());
      double key = values.key(place);
      at.add(Double.isNaN(key) ? null : axis.choices() == null ? key : values.choiceOf(key));
    }
    TrialRow row = index.row(place);
    return new Point(
        row.id(), row.state().text(), Objects.requireNonNull(row.loss()), row.elapsed(), kept, at);
  }
}
