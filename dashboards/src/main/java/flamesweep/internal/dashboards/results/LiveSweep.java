package flamesweep.internal.dashboards.results;

import flamesweep.internal.common.InputException;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Models;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Follows a sweep's folder, which a run may be adding to. Thread-safe. */
public final class LiveSweep {
  /** Indexing a large, growing table gets at most one part in this many of a core's time. */
  private static final int BACKOFF_FACTOR = 4;

  private static final long QUICK_NANOS = 50_000_000;

  private final SweepFolder folder;
  private final Model model;

  /** Tells this server's answers from those of an earlier one on the same port. */
  private final String identity = Long.toHexString(new SplittableRandom().nextLong());

  private volatile @Nullable Snapshot snapshot;
  private long revision;
  private long nextIndexing = System.nanoTime();
  private @Nullable String notesProblem;

  public LiveSweep(SweepFolder folder) {
    this.folder = folder;
    this.model = Models.named(folder.manifest().model());
  }

  public SweepFolder folder() {
    return folder;
  }

  public Model model() {
    return model;
  }

  public String identity() {
    return identity;
  }

  /** As of the last {@link #summary}, so that sorting and filtering never wait for the disk. */
  public Snapshot snapshot() {
    Snapshot last = snapshot;
    return last != null ? last : refresh();
  }

  /** Looks at the folder anew. */
  public synchronized SweepSummary summary() {
    // Read first, so that a sweep shown as ended has all its rows.
    SweepSummary.Progress progress =
        folder.status().map(SweepSummary.Progress::of).orElse(SweepSummary.Progress.NONE);
    IndexedTable index = refresh().index();
    List<String> warnings = new ArrayList<>();
    index
        .table()
        .damagedFiles()
        .forEach(file -> warnings.add(file + " is damaged, so its trials are missing here."));
    if (notesProblem != null) {
      warnings.add(notesProblem);
    }
    return new SweepSummary(
        folder.manifest().name(),
        identity + "-" + revision,
        folder.manifest().hasTarget(),
        folder.problem().aspect(),
        // A remote folder tells only when a write is tried.
        folder.location().localPath().map(Files::isWritable).orElse(true),
        progress,
        index.counts(),
        warnings,
        index.columns());
  }

  /** Takes in what the folder holds now. */
  public synchronized Snapshot refresh() {
    Snapshot last = snapshot;
    IndexedTable index = last == null ? null : last.index();
    long start = System.nanoTime();
    if (index == null || start - nextIndexing >= 0) {
      TrialTable table = folder.trials().refresh();
      if (index == null || index.table() != table) {
        index = new IndexedTable(table, model.settings());
        long took = System.nanoTime() - start;
        nextIndexing = last == null || took < QUICK_NANOS ? start : start + BACKOFF_FACTOR * took;
      }
    }
    Snapshot fresh = new Snapshot(index, notes());
    if (!fresh.equals(last)) {
      revision++;
    }
    snapshot = fresh;
    return fresh;
  }

  /** Damaged notes must not hide the results. */
  private Map<Long, Notes.Note> notes() {
    try {
      notesProblem = null;
      return folder.notes().all();
    } catch (InputException e) {
      notesProblem = e.getMessage();
      return Map.of();
    }
  }
}
