package flamesweep.internal.dashboards.results;

import flamesweep.internal.dashboards.http.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One page of the gallery or the table.
 *
 * @param cut as in {@link Selection}
 * @param page counted from 1
 */
public record Listing(int total, boolean cut, int page, int pages, List<Group> groups) {
  private static final int PAGE_TRIALS = 60;
  private static final int PAGE_GROUPS = 12;
  private static final int GROUP_TRIALS = 10;
  static final int RANGES = 6;

  /**
   * Trials that share a bin.
   *
   * @param bin absent where they are not grouped
   * @param trials the first of its {@code count}
   */
  public record Group(@Nullable Bin bin, int count, List<Snapshot.Trial> trials) {}

  /** A page past the end gives the last one. */
  public static Listing of(Selection selection, Query query) {
    int wanted = (int) query.whole("page", 1, Integer.MAX_VALUE, 1);
    return query
        .text("group")
        .map(column -> grouped(selection, column, wanted))
        .orElseGet(() -> flat(selection, wanted));
  }

  private static Listing flat(Selection selection, int wanted) {
    int[] places = selection.places();
    int pages = Math.max(1, Math.ceilDiv(places.length, PAGE_TRIALS));
    int page = Math.min(wanted, pages);
    List<Snapshot.Trial> trials =
        Arrays.stream(places)
            .skip((page - 1L) * PAGE_TRIALS)
            .limit(PAGE_TRIALS)
            .mapToObj(selection.snapshot()::trialAt)
            .toList();
    return new Listing(
        places.length,
        selection.cut(),
        page,
        pages,
        trials.isEmpty() ? List.of() : List.of(new Group(null, places.length, trials)));
  }

  private static Listing grouped(Selection selection, String column, int wanted) {
    int[] places = selection.places();
    Bins bins = new Bins(selection.snapshot().index().values(column), places, RANGES);
    List<Bin> all = new ArrayList<>(bins.all());
    int[] binOf =
        Arrays.stream(places).map(bins::of).map(bin -> bin < 0 ? bins.all().size() : bin).toArray();
    if (Arrays.stream(binOf).anyMatch(bin -> bin == bins.all().size())) {
      all.add(new Bin("none", Map.of()));
    }
    int pages = Math.max(1, Math.ceilDiv(all.size(), PAGE_GROUPS));
    int page = Math.min(wanted, pages);
    List<Group> groups = new ArrayList<>();
    for (int bin = (page - 1) * PAGE_GROUPS;
        bin < Math.min(all.size(), page * PAGE_GROUPS);
        bin++) {
      List<Snapshot.Trial> trials = new ArrayList<>();
      int count = 0;
      for (int i = 0; i < places.length; i++) {
        if (binOf[i] == bin && count++ < GROUP_TRIALS) {
          trials.add(selection.snapshot().trialAt(places[i]));
        }
      }
      groups.add(new Group(all.get(bin), count, trials));
    }
    return new Listing(places.length, selection.cut(), page, pages, groups);
  }
}
