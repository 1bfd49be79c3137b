package flamesweep.internal.driver.cli;

import flamesweep.internal.driver.schedule.PlanFile;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.store.SweepFolder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds which parameters a sweep varies, from the specs that its plan has recorded. */
final class PlannedParameters {
  private PlannedParameters() {}

  /** Those with several values in one spec, or that a later run's spec changed. */
  static Optional<Set<String>> swept(SweepFolder folder) {
    List<Map<String, Dimension>> specs =
        PlanFile.read(folder).configs().stream().map(SearchConfig::parameters).toList();
    if (specs.isEmpty()) {
      return Optional.empty();
    }
    Set<String> swept = new HashSet<>();
    for (Map<String, Dimension> spec : specs) {
      spec.forEach(
          (name, dimension) -> {
            if (!(dimension instanceof Dimension.Fixed)
                || !specs.stream().allMatch(other -> dimension.equals(other.get(name)))) {
              swept.add(name);
            }
          });
    }
    return Optional.of(swept);
  }
}
