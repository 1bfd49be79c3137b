package flamesweep.internal.dashboards.results;

import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.store.table.DistinctTrials;
import flamesweep.internal.store.table.TrialRow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies an address's filters, {@code distinct}, {@code sort} and {@code group}. Thread-safe. */
public final class Selector {
  /** Each further distinct trial must be compared with all before it. */
  static final int MAX_DISTINCT = 480;

  /** The best of each kind by rank, then the others. With one kind it is the ranking. */
  private static final String BEST_OF_EACH = "best of each";

  private record DistinctCache(IndexedTable index, int[] from, int[] kept) {}

  private final LiveSweep sweep;

  /** Paging, sorting and opening a trial all ask for the same again. */
  private volatile @Nullable DistinctCache last;

  public Selector(LiveSweep sweep) {
    this.sweep = sweep;
  }

  public Selection select(Query query) {
    return select(query, null);
  }

  /** With this trial in its place even if the filters leave it out, so that it has neighbours. */
  public Selection select(Query query, @Nullable Long included) {
    Snapshot snapshot = sweep.snapshot();
    int[] places = Filters.apply(snapshot, query);
    boolean cut = false;
    if (query.has("distinct")) {
      places = distinct(snapshot.index(), places);
      cut = places.length == MAX_DISTINCT;
    }
    IndexedTable index = snapshot.index();
    if (included != null) {
      int place = index.table().rows().indexOf(snapshot.row(included));
      if (Arrays.binarySearch(places, place) < 0) {
        places = IntStream.concat(Arrays.stream(places), IntStream.of(place)).sorted().toArray();
      }
    }
    int[] sorted = sorted(index, places, query.text("sort").orElse(BEST_OF_EACH));
    return new Selection(
        snapshot,
        query.text("group").map(column -> grouped(index, sorted, column)).orElse(sorted),
        cut);
  }

  /** Group by group, as a {@link Listing} shows them: rows with no value come last. */
  private static int[] grouped(IndexedTable index, int[] places, String column) {
    Bins bins = new Bins(index.values(column), places, Listing.RANGES);
    return IntStream.range(0, places.length)
        .mapToLong(
            i ->
                (long) Math.floorMod(bins.of(places[i]), bins.all().size() + 1) << Integer.SIZE | i)
        .sorted()
        .mapToInt(binAndPosition -> places[(int) binAndPosition])
        .toArray();
  }

  private int[] distinct(IndexedTable index, int[] places) {
    DistinctCache cached = last;
    if (cached == null || cached.index != index || !Arrays.equals(cached.from, places)) {
      List<TrialRow> ranked =
          Arrays.stream(places).mapToObj(index::row).filter(TrialRow::isRanked).toList();
      int[] kept =
          DistinctTrials.of(sweep.folder().trials(), sweep.folder().kinds(), ranked, MAX_DISTINCT)
              .stream()
              .mapToInt(row -> index.table().rank(row).orElseThrow() - 1)
              .sorted()
              .toArray();
      cached = new DistinctCache(index, places, kept);
      last = cached;
    }
    return cached.kept;
  }

  private int[] leadersFirst(IndexedTable index, int[] places) {
    List<TrialRow> rows = Arrays.stream(places).mapToObj(index::row).toList();
    int[] leaders =
        sweep.folder().kinds().leaders(rows).stream()
            .mapToInt(row -> index.table().rank(row).orElseThrow() - 1)
            .toArray();
    return IntStream.concat(
            Arrays.stream(leaders),
            Arrays.stream(places).filter(place -> Arrays.binarySearch(leaders, place) < 0))
        .toArray();
  }

  private int[] sorted(IndexedTable index, int[] places, String sort) {
    boolean descending = sort.startsWith("-");
    String column = descending ? sort.substring(1) : sort;
    boolean byKind = column.equals(BEST_OF_EACH);
    if (!byKind && !column.equals("rank")) {
      return index.values(column).sorted(places, descending);
    }
    int[] order = byKind && sweep.hasKinds(index) ? leadersFirst(index, places) : places;
    // Those with no rank stay last.
    int ranked =
        descending
            ? (int) Arrays.stream(places).filter(place -> index.row(place).isRanked()).count()
            : 0;
    return IntStream.range(0, places.length)
        .map(i -> order[i < ranked ? ranked - 1 - i : i])
        .toArray();
  }
}
