package flamesweep.internal.driver.search;

import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A {@link History} for each kind of every config in a plan. So a config that divides trials in
 * another way still learns from the earlier ones.
 */
final class Histories {
  private final List<Setting> settings;

  /** By the names that make a kind, and then by their values. */
  private final Map<List<String>, Map<Map<String, Object>, History>> histories = new HashMap<>();

  Histories(List<SearchConfig> configs, List<Setting> settings) {
    this.settings = settings;
    configs.forEach(config -> histories.putIfAbsent(config.kinds().per(), new HashMap<>()));
  }

  /** That of the kind of a trial with these parameters. */
  History of(List<String> per, Parameters parameters) {
    Map<String, Object> kind = new HashMap<>();
    if (!per.isEmpty()) {
      kind.putAll(parameters.withDefaults(settings).values());
      kind.keySet().retainAll(per);
    }
    return Objects.requireNonNull(histories.get(per)).computeIfAbsent(kind, _ -> new History());
  }

  void begin(Candidate candidate) {
    histories.keySet().forEach(per -> of(per, candidate.parameters()).begin());
  }

  void add(Result result) {
    histories.keySet().forEach(per -> of(per, result.parameters()).add(result));
  }
}
