package flamesweep.internal.driver.search;

import flamesweep.internal.worker.settings.Parameters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** What the methods remember of one kind's trials. Its size is bounded, however long the sweep. */
final class History {
  /** A trial without its flame, which is large. */
  record Tried(long trial, Parameters parameters) {}

  private static final int MAX_BEST = 25;
  private static final int MAX_RECENT = 250;
  private static final int MAX_FAMILIES = 16;

  private final TreeSet<Result> best = new TreeSet<>(Result.BEST_FIRST);
  private final Deque<Tried> recent = new ArrayDeque<>();
  private final TreeSet<Result> familyBests = new TreeSet<>(Result.BEST_FIRST);
  private long count;
  private boolean begun;

  void add(Result result) {
    count++;
    recent.addLast(new Tried(result.trial(), result.parameters()));
    if (recent.size() > MAX_RECENT) {
      recent.removeFirst();
    }
    if (!(result.ending() instanceof Ending.Broken)) {
      addBounded(best, result, MAX_BEST);
    }
    if (result.ending() instanceof Ending.Complete) {
      familyBests.removeIf(old -> old.family() == result.family() && old.loss() > result.loss());
      if (familyBests.stream().noneMatch(old -> old.family() == result.family())) {
        addBounded(familyBests, result, MAX_FAMILIES);
      }
    }
  }

  private static void addBounded(NavigableSet<Result> results, Result result, int most) {
    results.add(result);
    if (results.size() > most) {
      results.removeLast();
    }
  }

  /** A trial of its kind has an id. */
  void begin() {
    begun = true;
  }

  boolean isBegun() {
    return begun;
  }

  long count() {
    return count;
  }

  /** The best few of all, best first. */
  List<Result> best() {
    return List.copyOf(best);
  }

  List<Tried> recent() {
    return List.copyOf(recent);
  }

  /** The best complete trial of each of the best families, best first. */
  List<Result> familyBests() {
    return List.copyOf(familyBests);
  }
}
