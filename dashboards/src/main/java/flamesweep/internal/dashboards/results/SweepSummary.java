package flamesweep.internal.dashboards.results;

import java.util.List;
import java.util.Map;

/**
 * What the page polls for.
 *
 * @param revision changes whenever rows, stars or notes do
 * @param fingerprint which the page sends back, so that it never mixes two sweeps
 * @param aspect the pictures' width / height
 * @param resumeCommand goes on with the sweep
 * @param counts of trials, by state
 * @param hasKinds whether its trials are of more than one kind
 */
public record SweepSummary(
    String name,
    String revision,
    String fingerprint,
    boolean hasTarget,
    double aspect,
    boolean writable,
    RunProgress progress,
    String resumeCommand,
    Map<String, Long> counts,
    List<String> warnings,
    List<ColumnInfo> columns,
    boolean hasKinds) {

  /** For a file that is sent to others. */
  public SweepSummary withoutPaths() {
    return new SweepSummary(
        name,
        revision,
        fingerprint,
        hasTarget,
        aspect,
        writable,
        progress,
        "",
        counts,
        List.of(),
        columns,
        hasKinds);
  }
}
