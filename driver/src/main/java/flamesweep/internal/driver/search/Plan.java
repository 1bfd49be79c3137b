package flamesweep.internal.driver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The brackets opened so far. With the rows, this is all that a resumed sweep needs: it proposes
 * the same trials again, and finds that most have ended. It stays small, since alike brackets are
 * counted and not listed.
 *
 * @param retried the trials whose failed rows were removed to run them again, each with its scores
 *     at rungs when it first failed. Later trials were proposed from that failure, so the search
 *     goes on seeing it.
 */
public record Plan(List<Era> eras, List<Stretch> stretches, Map<Long, List<Double>> retried) {
  public static final Plan EMPTY = new Plan(List.of(), List.of(), Map.of());

  /**
   * Consecutive brackets of one shape.
   *
   * @param era its index among the eras
   */
  public record Stretch(int era, Shape shape, long brackets) {}

  /**
   * All that was decided about a bracket from the budget.
   *
   * @param size the most trials that it holds
   * @param lag how many of the brackets just before it its proposals do not wait for
   */
  public record Shape(int size, int lag) {}

  /** This plan, going on in that era. */
  public Plan continuedIn(Era era) {
    if (!eras.isEmpty() && eras.getLast().equals(era)) {
      return this;
    }
    return new Plan(Stream.concat(eras.stream(), Stream.of(era)).toList(), stretches, retried);
  }

  /** With these failures too. A trial that has failed before keeps its first record. */
  public Plan retrying(Map<Long, List<Double>> rungLosses) {
    Map<Long, List<Double>> more = new TreeMap<>(rungLosses);
    more.putAll(retried);
    return new Plan(eras, stretches, more);
  }

  /** With one more bracket, in the last era. */
  Plan plus(Shape shape) {
    int era = eras.size() - 1;
    List<Stretch> longer = new ArrayList<>(stretches);
    boolean alike =
        !longer.isEmpty()
            && longer.getLast().era() == era
            && longer.getLast().shape().equals(shape);
    longer.add(new Stretch(era, shape, 1 + (alike ? longer.removeLast().brackets() : 0)));
    return new Plan(eras, List.copyOf(longer), retried);
  }
}
