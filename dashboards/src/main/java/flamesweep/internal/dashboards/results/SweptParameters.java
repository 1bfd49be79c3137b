package flamesweep.internal.dashboards.results;

import flamesweep.internal.store.SweepFolder;
import java.util.Optional;
import java.util.Set;

/** Tells which parameters a sweep's specs vary. Only the driver can read specs. */
public interface SweptParameters {
  SweptParameters UNKNOWN = _ -> Optional.empty();

  /**
   * Absent where the folder does not say. Every parameter in which trials differ then counts.
   *
   * @throws InputException if the folder's record of them is damaged
   */
  Optional<Set<String>> of(SweepFolder folder);
}
