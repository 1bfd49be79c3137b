package flamesweep.internal.driver.spec;

import flamesweep.internal.common.Durations;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.Model;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the spec's {@code search}, and checks that it suits the parameters. */
final class SearchReader {

  static final long MAX_GRID_CELLS = 1_000_000;
  static final int DEFAULT_TRIALS = 27;
  static final int DEFAULT_HALVING = 3;
  static final int DEFAULT_SEED = 1;

  private SearchReader() {}

  static SearchSpec read(
      Section search,
      Model model,
      Map<String, Dimension> parameters,
      Kinds kinds,
      @Nullable Duration givenTime,
      Mistakes mistakes) {
    List<Map<String, Dimension>> each = kinds.split(parameters);
    Integer given = search.whole(SpecKey.TRIALS).map(Math::toIntExact).orElse(null);
    Duration ownTime = search.text(SpecKey.TIME).map(Durations::parse).orElse(null);
    Duration time = givenTime != null ? givenTime : ownTime;
    SearchSpec.Method method =
        search
            .text(SpecKey.METHOD)
            .map(name -> SearchSpec.Method.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElseGet(() -> defaultMethod(model, each, given, time));
    boolean isGrid = method == SearchSpec.Method.GRID;
    if (isGrid) {
      checkGrid(each, search.line(SpecKey.METHOD.key()), mistakes);
    }
    return new SearchSpec(
        method,
        given == null && time == null && !isGrid
            ? Integer.valueOf(Math.max(DEFAULT_TRIALS, each.size()))
            : given,
        time,
        search.read(SpecKey.HALVING.key(), SearchReader::halving).orElse(DEFAULT_HALVING),
        search.whole(SpecKey.SEED).orElse((long) DEFAULT_SEED),
        kinds);
  }

  /** The method of a spec that names none. */
  private static SearchSpec.Method defaultMethod(
      Model model,
      List<Map<String, Dimension>> kinds,
      @Nullable Integer trials,
      @Nullable Duration time) {
    if (time != null) {
      // Breeding has been measured on flames alone.
      return model.name().equals(Models.DEFAULT)
          ? SearchSpec.Method.EVOLVE
          : SearchSpec.Method.RANDOM;
    }
    long cells = cells(kinds);
    boolean listsItsTrials =
        (cells > 1 || kinds.getFirst().containsKey(Model.SEED)) && cells <= MAX_GRID_CELLS;
    return trials == null && listsItsTrials ? SearchSpec.Method.GRID : SearchSpec.Method.RANDOM;
  }

  /** Exact up to the limit of a grid. */
  private static long cells(List<Map<String, Dimension>> kinds) {
    return kinds.stream()
        .mapToLong(kind -> Math.min(Dimension.combinations(kind), MAX_GRID_CELLS + 1))
        .sum();
  }

  private static int halving(Node node) {
    if (Values.isFlag(node)) {
      return Values.flag(node) ? DEFAULT_HALVING : 1;
    }
    return Math.toIntExact((Long) Values.read(node, SpecKey.HALVING.domain));
  }

  private static void checkGrid(List<Map<String, Dimension>> kinds, int line, Mistakes mistakes) {
    List<String> endless =
        kinds.stream()
            .flatMap(kind -> kind.entrySet().stream())
            .filter(entry -> entry.getValue() instanceof Dimension.RealRange)
            .map(Map.Entry::getKey)
            .distinct()
            .toList();
    if (!endless.isEmpty()) {
      mistakes.add(
          line,
          "search.method: A grid cannot visit every number in the range of "
              + String.join(" and ", endless)
              + ". List the values, or use method: random.");
    } else if (cells(kinds) > MAX_GRID_CELLS) {
      mistakes.add(
          line,
          "search.method: The grid has more cells than the limit of "
              + MAX_GRID_CELLS
              + ". List fewer values, or use method: random.");
    }
  }
}
