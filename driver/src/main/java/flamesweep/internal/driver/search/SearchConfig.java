package flamesweep.internal.driver.search;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.Kinds;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.worker.trial.Model;
import java.util.Map;

/**
 * The part of a spec that decides which trials are proposed. A plan gains a new one when the sweep
 * is run with any of this changed, but not when {@code trials} or {@code time} is raised.
 *
 * @param halving 1 trains every trial in full
 */
public record SearchConfig(
    SearchSpec.Method method,
    int halving,
    long seed,
    Map<String, Dimension> parameters,
    Kinds kinds) {

  public static SearchConfig of(SweepSpec spec) {
    SearchSpec search = spec.search();
    boolean trains =
        spec.model().settings().stream().anyMatch(setting -> setting.name().equals(Model.STEPS));
    return new SearchConfig(
        search.method(),
        trains ? search.halving() : 1,
        search.seed(),
        spec.parameters(),
        search.kinds());
  }

  /** Whether the other config searches the same way, over all these values and perhaps more. */
  public boolean isExtendedBy(SearchConfig other) {
    return method == other.method
        && parameters.entrySet().stream()
            .allMatch(
                entry -> Axes.isWithin(entry.getValue(), other.parameters.get(entry.getKey())));
  }
}
