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
public record Plan(
    List<SearchConfig> configs, List<BracketGroup> groups, Map<Long, List<Double>> retried) {
  public static final Plan EMPTY = new Plan(List.of(), List.of(), Map.of());

  /**
   * Consecutive brackets of one shape.
   *
   * @param config its index among the configs
   */
  public record BracketGroup(int config, Shape shape, long brackets) {}

  /**
   * All that was decided about a bracket from the budget.
   *
   * @param size the most trials that it holds
   * @param lag how many of the brackets just before it its proposals do not wait for
   * @param passedOver how many kinds whose turn came first were passed over, for want of time
   */
  public record Shape(int size, int lag, int passedOver) {
    public Shape(int size, int lag) {
      this(size, lag, 0);
    }
  }

  /** This plan, going on in that config. */
  public Plan continuedIn(SearchConfig config) {
    if (!configs.isEmpty() && configs.getLast().equals(config)) {
      return this;
    }
    return new Plan(Stream.concat(configs.stream(), Stream.of(config)).toList(), groups, retried);
  }

  /** With these failures too. A trial that has failed before keeps its first record. */
  public Plan retrying(Map<Long, List<Double>> rungLosses) {
    Map<Long, List<Double>> more = new TreeMap<>(rungLosses);
    more.putAll(retried);
    return new Plan(configs, groups, more);
  }

  /** With one more bracket, in the last config. */
  Plan plus(Shape shape) {
    int config = configs.size() - 1;
    List<BracketGroup> longer = new ArrayList<>(groups);
    boolean alike =
        !longer.isEmpty()
            && longer.getLast().config() == config
            && longer.getLast().shape().equals(shape);
    longer.add(new BracketGroup(config, shape, 1 + (alike ? longer.removeLast().brackets() : 0)));
    return new Plan(configs, List.copyOf(longer), retried);
  }
}
