package flamesweep.internal.store;

import flamesweep.internal.worker.trial.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run asks its folder to hold.
 *
 * @param spec the spec as the user wrote it
 * @param startFlame the JSON of the flame that fresh trials start from
 * @param per the parameters that divide its trials into kinds
 */
public record SweepDefinition(
    String name, String spec, Problem problem, @Nullable String startFlame, List<String> per) {
  /** With all trials of one kind. */
  public SweepDefinition(String name, String spec, Problem problem, @Nullable String startFlame) {
    this(name, spec, problem, startFlame, List.of());
  }
}
