package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.lease.Lease;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Which files are a sweep's own. Users may keep others in its folder. */
public final class SweepFiles {
  /** Everything at the top of a sweep's folder that flamesweep writes, now or later in its life. */
  public static final Set<String> OWNED =
      Set.of(
          Manifest.FILE,
          SweepFolder.TARGET,
          SweepFolder.MASK,
          SweepFolder.START_FLAME,
          SweepFolder.CONTACT_SHEET,
          SettingFiles.FOLDER,
          SweepStatus.FILE,
          Notes.FILE,
          SweepWriter.LOGS,
          Lease.FOLDER,
          Storage.STAGING,
          "trials",
          "checkpoints",
          "state",
          "damaged",
          "renders");

  private SweepFiles() {}

  /**
   * The folder of the sweep that owns this path, whether or not it exists. Links are not followed.
   */
  public static Optional<Location> owner(Location file) {
    for (URI part = file.uri();
        !Locations.fileName(part).isEmpty();
        part = Locations.parent(part)) {
      Location folder = Location.of(Locations.parent(part));
      // Some file systems ignore case.
      if (OWNED.contains(Locations.fileName(part).toLowerCase(Locale.ROOT)) && isSweep(folder)) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }

  private static boolean isSweep(Location folder) {
    try {
      return SweepFolder.find(folder).isPresent();
    } catch (InputException unreadable) {
      // A damaged or newer sweep has a status. A user's spec that is named sweep.json has none.
      return folder.storage().readIfPresent(SweepStatus.FILE).isPresent();
    }
  }
}
