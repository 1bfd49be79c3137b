package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialReader;
import flamesweep.internal.worker.trial.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sweep's folder, for reading. It may be live, and it may be read-only. Thread-safe. */
public final class SweepFolder {
  public static final String TARGET = "target.png";
  public static final String MASK = "mask.png";
  public static final String START_FLAME = "start.json";
  public static final String CONTACT_SHEET = "contact-sheet.png";
  static final String STATE = "state/";

  private final Location location;
  private final Storage storage;
  private final Manifest manifest;
  private final TrialReader trials;
  private final Notes notes;
  private @Nullable Problem problem;

  SweepFolder(Location location, Storage storage, Manifest manifest, @Nullable Problem problem) {
    this.location = location;
    this.storage = storage;
    this.manifest = manifest;
    this.problem = problem;
    this.trials = new TrialReader(storage);
    this.notes = new Notes(storage);
  }

  /**
   * Opens the sweep that the user named.
   *
   * @throws InputException if there is none, or its format is newer
   */
  public static SweepFolder open(Location location) {
    return find(location)
        .orElseThrow(
            () ->
                new InputException(
                    (location.exists()
                            ? location + " is not a sweep's folder: it has no " + Manifest.FILE
                            : "There is no folder " + location)
                        + ". Name the folder that 'flamesweep run' wrote."));
  }

  /** As {@link #open}, but absent where the location holds no sweep. */
  public static Optional<SweepFolder> find(Location location) {
    Storage storage = location.storage();
    return location.isFolder()
        ? Manifest.read(storage).map(manifest -> new SweepFolder(location, storage, manifest, null))
        : Optional.empty();
  }

  public Location location() {
    return location;
  }

  /** As it was when the folder was opened. */
  public Manifest manifest() {
    return manifest;
  }

  public TrialReader trials() {
    return trials;
  }

  public TrialKinds kinds() {
    return new TrialKinds(manifest.per());
  }

  public Notes notes() {
    return notes;
  }

  /** Read anew on each call. A run that was killed shows as stopped. */
  public Optional<SweepStatus> status() {
    return SweepStatus.read(storage);
  }

  /** Always from the folder's own pictures, so that every run of it computes the same bits. */
  public synchronized Problem problem() {
    if (problem == null) {
      Picture mask = manifest.hasMask() ? picture(MASK).colors() : null;
      Map<String, String> texts = new HashMap<>();
      manifest
          .files()
          .forEach(
              (value, path) ->
                  texts.put(value, new String(required(path), StandardCharsets.UTF_8)));
      Problem bare =
          new Problem(manifest.model(), null, mask, manifest.background(), manifest.score())
              .withFiles(texts);
      problem = manifest.hasTarget() ? bare.withTarget(picture(TARGET)) : bare;
    }
    return problem;
  }

  /** The JSON of the flame that fresh trials start from. */
  public Optional<String> startFlame() {
    return manifest.hasStartFlame()
        ? Optional.of(new String(required(START_FLAME), StandardCharsets.UTF_8))
        : Optional.empty();
  }

  /** What {@link SweepWriter#writeState} last wrote under this name. */
  public Optional<byte[]> readState(String name) {
    return storage.readIfPresent(STATE + name);
  }

  private RgbaPicture picture(String name) {
    try {
      RgbaPicture picture = StoredPictures.decode(required(name));
      if (picture.alpha() != null && manifest.background() == null) {
        throw new IOException("it has alpha, and the sweep has no ground for it");
      }
      return picture;
    } catch (IOException e) {
      throw new InputException(
          storage.describe(name) + " is damaged. Restore it from a copy of the sweep.", e);
    }
  }

  private byte[] required(String name) {
    return storage
        .readIfPresent(name)
        .orElseThrow(
            () ->
                new InputException(
                    storage.describe(name) + " is missing. Restore it from a copy of the sweep."));
  }
}
