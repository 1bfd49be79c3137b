package flamesweep.internal.driver.render;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.TextFiles;
import flamesweep.internal.render.Recipe;
import flamesweep.internal.render.format.PngRecipe;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialReader;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the flame in a sweep's folder, a flame file, or a PNG that was rendered from one. */
public final class Sources {
  public static final long MAX_FLAME_FILE_BYTES = 32 << 20;
  private static final long MAX_REMOTE_PNG_BYTES = 1 << 30;

  private Sources() {}

  /**
   * Opens a source.
   *
   * @param rank with {@code trial}, picks from a sweep; its best where both are absent
   * @param flame picks from a file of several, by number or name
   * @throws InputException if there is no such flame, or a choice does not suit the source
   */
  public static Source resolve(
      URI source,
      @Nullable Integer rank,
      @Nullable Long trial,
      @Nullable String flame,
      boolean ignoreUnsupported) {
    return resolve(source, rank, trial, null, flame, ignoreUnsupported);
  }

  /** As above, where {@code rank} counts among a sweep's trials of one motif. */
  public static Source resolve(
      URI source,
      @Nullable Integer rank,
      @Nullable Long trial,
      @Nullable String motif,
      @Nullable String flame,
      boolean ignoreUnsupported) {
    Location location = Location.of(source);
    if (!location.exists()) {
      throw new InputException(
          "There is no file or folder "
              + location
              + ". Name a sweep's folder, a flame file, or a PNG that 'flamesweep render' wrote.");
    }
    if (location.isFolder()) {
      if (flame != null) {
        throw new InputException(
            location + " is a folder, and --flame picks from a file. Use --rank or --trial.");
      }
      return fromSweep(location, rank, trial, motif);
    }
    if (rank != null || trial != null || motif != null) {
      throw new InputException(
          location
              + " is a file, and only a sweep's folder has trials. Leave out the "
              + (rank != null ? "rank." : trial != null ? "trial." : "motif."));
    }
    try {
      return fromFile(location, flame, ignoreUnsupported);
    } catch (InputException e) {
      throw new InputException(location + ": " + e.getMessage(), e);
    }
  }

  /** The text of a file or, for a PNG that was rendered from a flame, of that flame. */
  public static String text(Location file) {
    Recipe recipe = readRecipe(file);
    if (recipe == null) {
      return TextFiles.decode(file.readAllBytes(MAX_FLAME_FILE_BYTES));
    }
    SceneSource source = recipe.source();
    return source.equals(SceneSource.of(source.text()))
        ? source.text()
        : Scenes.open(source).fractal().toJson();
  }

  private static Source fromSweep(
      Location location, @Nullable Integer rank, @Nullable Long trial, @Nullable String motif) {
    if (motif != null && trial != null) {
      throw new InputException("Give either --motif or --trial, not both.");
    }
    if (rank != null && trial != null) {
      throw new InputException("Give either --rank or --trial, not both.");
    }
    TrialReader trials = SweepFolder.open(location).trials();
    TrialTable table = trials.refresh();
    TrialRow row =
        trial != null
            ? table
                .find(trial)
                .orElseThrow(
                    () ->
                        new InputException(
                            location
                                + " has no ended trial "
                                + trial
                                + ". 'flamesweep top -n 0' lists them."))
            : atRank(location, table, motif, rank == null ? 1 : rank);
    String name = "trial " + row.id() + " of " + location;
    String json =
        trials
            .flame(row.id())
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no flame for "
                            + name
                            + ": it "
                            + row.state().text()
                            + " ("
                            + row.error()
                            + "). Choose another."));
    return new Source(
        Scenes.open(json),
        name,
        null,
        table.damagedFiles().stream()
            .map(file -> file + " is damaged, and its trials are left out.")
            .toList());
  }

  private static TrialRow atRank(
      Location location, TrialTable table, @Nullable String motif, int rank) {
    List<TrialRow> ranked =
        (motif == null ? table.rows() : TrialKinds.withMotif(table.rows(), motif))
            .stream().filter(TrialRow::isRanked).toList();
    String among = motif == null ? "" : " with the motif " + motif;
    if (ranked.isEmpty()) {
      throw new InputException(
          location + " has no ranked trial" + among + " yet. Let its sweep run for longer.");
    }
    if (rank < 1 || rank > ranked.size()) {
      throw new InputException(
          location
              + " has no rank "
              + rank
              + among
              + ". Choose one from 1 to "
              + ranked.size()
              + ".");
    }
    return ranked.get(rank - 1);
  }

  private static Source fromFile(
      Location location, @Nullable String flame, boolean ignoreUnsupported) {
    Recipe recipe = readRecipe(location);
    SceneSource source =
        recipe == null
            ? new SceneSource(
                text(location.readAllBytes(MAX_FLAME_FILE_BYTES)), flame, ignoreUnsupported)
            : new SceneSource(
                recipe.source().text(),
                flame != null ? flame : recipe.source().flame(),
                ignoreUnsupported || recipe.source().ignoreUnsupported());
    Scene scene = Scenes.open(source);
    return new Source(scene, location.toString(), recipe, scene.notes());
  }

  private static String text(byte[] file) {
    try {
      return TextFiles.decode(file);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + " Of pictures, only a PNG that 'flamesweep render' wrote carries a flame. To fit a flame to a picture, use 'flamesweep run'.",
          e);
    }
  }

  /** Absent for a file that is not a PNG. A local one is not read whole, since prints are large. */
  private static @Nullable Recipe readRecipe(Location location) {
    Optional<Path> local = location.localPath().filter(_ -> !location.isPipe());
    try (InputStream in =
        new BufferedInputStream(
            local.isPresent()
                ? Files.newInputStream(local.get())
                : new ByteArrayInputStream(location.readAllBytes(MAX_REMOTE_PNG_BYTES)))) {
      in.mark(Long.BYTES);
      if (!PngRecipe.isPng(in.readNBytes(Long.BYTES))) {
        return null;
      }
      in.reset();
      return Recipe.read(
          PngRecipe.read(in)
              .orElseThrow(
                  () ->
                      new InputException(
                          "This PNG carries no flame: 'flamesweep render' did not write it, or another program has saved it since. To fit a flame to it, use 'flamesweep run'.")));
    } catch (AccessDeniedException e) {
      throw new InputException("You lack the permission to read it.", e);
    } catch (IOException e) {
      throw new InputException("It is damaged or cut off. Use a whole copy.", e);
    }
  }
}
