package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.lease.Lease;
import flamesweep.internal.worker.trial.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Makes a sweep's folder, or finds that the one there is the same sweep's. */
final class FolderSetup {
  /** What a folder may hold and still count as empty. */
  private static final Set<String> HARMLESS =
      Set.of(
          Storage.STAGING, Lease.FOLDER, SweepWriter.LOGS, ".DS_Store", "Thumbs.db", "lost+found");

  /** What a run that was killed before it wrote the manifest may have left. */
  private static final Set<String> WRITTEN_FIRST =
      Set.of(SweepFolder.TARGET, SweepFolder.MASK, SweepFolder.START_FLAME, SettingFiles.FOLDER);

  private FolderSetup() {}

  /** Refuses a location that holds anything but a sweep, before a byte is written there. */
  static void refuseForeign(Storage storage) throws IOException {
    if (storage.find("").filter(entry -> !entry.folder()).isPresent()) {
      throw new InputException(
          storage.describe("") + " is a file. Name a new or empty folder with --out.");
    }
    List<Storage.Entry> entries = storage.list("");
    if (Manifest.read(storage).isPresent()) {
      return;
    }
    for (Storage.Entry entry : entries) {
      if (!HARMLESS.contains(entry.name())
          && !(WRITTEN_FIRST.contains(entry.name()) && Lease.isPresent(storage))) {
        throw new InputException(
            storage.describe("")
                + " is not empty (it holds '"
                + entry.name()
                + "') and is not a sweep's folder. Name a new or empty folder with --out.");
      }
    }
  }

  /** For the holder of the lease. */
  static SweepFolder prepare(Location location, Storage storage, SweepDefinition sweep)
      throws IOException {
    for (Storage.Entry staged : storage.list(Storage.STAGING)) {
      // The dashboard may be saving a note just now.
      if (!staged.name().startsWith(Notes.FILE)) {
        storage.delete(Storage.STAGING + "/" + staged.name());
      }
    }

    Optional<Manifest> stored = Manifest.read(storage);
    Problem problem;
    if (stored.isPresent()) {
      SweepFolder existing = new SweepFolder(location, storage, stored.get(), null);
      SweepDifferences.refuseAny(existing, sweep);
      problem = existing.problem();
    } else {
      problem = storeInputs(storage, sweep);
    }
    Map<String, String> texts = new HashMap<>(problem.files());
    texts.putAll(sweep.problem().files());
    Manifest wanted =
        Manifest.of(
            sweep,
            SettingFiles.store(storage, stored.map(Manifest::files).orElse(Map.of()), texts));
    if (!stored.equals(Optional.of(wanted))) {
      storage.publish(Manifest.FILE, wanted.toBytes());
    }
    return new SweepFolder(location, storage, wanted, problem.withFiles(texts));
  }

  private static Problem storeInputs(Storage storage, SweepDefinition sweep) throws IOException {
    Problem given = sweep.problem();
    if (sweep.startFlame() != null) {
      storage.publish(SweepFolder.START_FLAME, sweep.startFlame().getBytes(StandardCharsets.UTF_8));
    }
    Problem stored = given;
    if (given.target() != null) {
      RgbaPicture target =
          Objects.requireNonNullElse(
              given.transparentTarget(), new RgbaPicture(given.target(), null));
      stored = stored.withTarget(store(storage, SweepFolder.TARGET, target));
    }
    if (given.mask() != null) {
      stored =
          stored.withMask(
              store(storage, SweepFolder.MASK, new RgbaPicture(given.mask(), null)).colors());
    }
    return stored;
  }

  /** Takes back a folder that could not be made, which the next run would not know as its own. */
  static void undo(Storage storage) throws IOException {
    if (storage.find(Manifest.FILE).isEmpty()) {
      for (Storage.Entry copy : storage.list(SettingFiles.FOLDER)) {
        storage.delete(SettingFiles.FOLDER + "/" + copy.name());
      }
      for (String name : WRITTEN_FIRST) {
        storage.delete(name);
      }
    }
  }

  private static RgbaPicture store(Storage storage, String name, RgbaPicture picture)
      throws IOException {
    storage.publish(name, StoredPictures.encode(picture));
    return StoredPictures.rounded(picture);
  }
}
