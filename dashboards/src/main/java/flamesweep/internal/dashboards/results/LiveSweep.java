package flamesweep.internal.dashboards.results;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.trial.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a sweep's folder, which a run may add to and the user may replace. Thread-safe. */
public final class LiveSweep {
  /** After slow indexing, new rows wait this many times as long as it took. */
  private static final int BACKOFF_FACTOR = 4;

  private static final long QUICK_NANOS = 50_000_000;

  /** The sweep that the folder holds, for as long as it is the same one. */
  private record Opened(SweepFolder folder, Model model, String definition, String identity) {
    static Opened of(SweepFolder folder) {
      return new Opened(
          folder,
          Models.named(folder.manifest().model()),
          Fingerprints.definition(folder),
          Long.toHexString(new SplittableRandom().nextLong()));
    }
  }

  private final SweptParameters swept;
  private volatile Opened opened;
  private volatile @Nullable Snapshot snapshot;
  private long revision;
  private long nextIndexing = System.nanoTime();
  private @Nullable String notesProblem;
  private @Nullable String sweptProblem;

  public LiveSweep(SweepFolder folder, SweptParameters swept) {
    this.opened = Opened.of(folder);
    this.swept = swept;
  }

  public SweepFolder folder() {
    return opened.folder();
  }

  public Model model() {
    return opened.model();
  }

  /** New with each server, and whenever the folder is replaced. Caches are keyed by it. */
  public String identity() {
    return opened.identity();
  }

  /** As of the last {@link #summary}, so that sorting and filtering never wait for the disk. */
  public Snapshot snapshot() {
    Snapshot last = snapshot;
    return last != null ? last : refresh();
  }

  /** Refuses a request from a page that shows another sweep than this one. */
  public void checkSameSweep(Exchange exchange) {
    Optional<String> fingerprint = exchange.header("Sweep-Fingerprint");
    if (fingerprint.isPresent()) {
      TrialTable table = (exchange.method().equals("GET") ? snapshot() : refresh()).index().table();
      if (!Fingerprints.matches(fingerprint.get(), opened.definition(), table)) {
        throw new HttpException(410, "Another sweep is served here now.");
      }
    }
  }

  /** Reads the folder again. */
  public synchronized SweepSummary summary() {
    // Read first, so that a sweep shown as ended has all its rows.
    Optional<SweepStatus> status = folder().status();
    IndexedTable index = refresh().index();
    SweepFolder folder = folder();
    List<String> warnings = new ArrayList<>();
    index
        .table()
        .damagedFiles()
        .forEach(file -> warnings.add(file + " is damaged, so its trials are missing here."));
    Stream.of(notesProblem, sweptProblem).filter(Objects::nonNull).forEach(warnings::add);
    return new SweepSummary(
        folder.manifest().name(),
        identity() + "-" + revision,
        Fingerprints.of(opened.definition(), index.table()),
        folder.manifest().hasTarget(),
        folder.problem().aspect(),
        // A remote folder tells only when a write is tried.
        folder.location().localPath().map(Files::isWritable).orElse(true),
        RunProgress.of(folder, status, index.table().rows().size()),
        "flamesweep run " + Locations.shellWord(absolutePath()),
        index.counts(),
        warnings,
        index.columns(),
        hasKinds(index));
  }

  /** Whether its trials are of more than one kind. */
  boolean hasKinds(IndexedTable index) {
    List<String> per = folder().manifest().per();
    return index.columns().stream()
        .anyMatch(
            column ->
                column.varies()
                    && (per.contains(column.name())
                        || column.name().equals(MotifSettings.MOTIF.name())));
  }

  /** The folder, spelled so that it is found from anywhere. */
  public String absolutePath() {
    Location location = folder().location();
    return location.localPath().map(Path::toString).orElseGet(location::toString);
  }

  /** Takes in what the folder holds now. */
  public synchronized Snapshot refresh() {
    Snapshot last = snapshot;
    Snapshot fresh = new Snapshot(currentIndex(last == null ? null : last.index()), notes());
    if (!fresh.equals(last)) {
      revision++;
    }
    snapshot = fresh;
    return fresh;
  }

  private IndexedTable currentIndex(@Nullable IndexedTable last) {
    Location location = folder().location();
    SweepFolder found =
        SweepFolder.find(location)
            .orElseThrow(
                () ->
                    new HttpException(
                        503, location + " holds no sweep now: it was moved or deleted."));
    String definition = opened.definition();
    boolean same = Fingerprints.definition(found).equals(definition);
    long start = System.nanoTime();
    if (same && last != null) {
      if (start - nextIndexing < 0) {
        return last;
      }
      TrialTable table = folder().trials().refresh();
      if (table == last.table()) {
        return last;
      }
      same = Fingerprints.matches(Fingerprints.of(definition, last.table()), definition, table);
    }
    if (!same) {
      opened = Opened.of(found);
    }
    TrialTable table =
        same && last != null ? folder().trials().table() : folder().trials().refresh();
    IndexedTable index =
        new IndexedTable(table, model(), folder().manifest().hasStartFlame(), sweptNames());
    long took = System.nanoTime() - start;
    nextIndexing = last == null || took < QUICK_NANOS ? start : start + BACKOFF_FACTOR * took;
    return index;
  }

  private Predicate<String> sweptNames() {
    try {
      sweptProblem = null;
      Optional<Set<String>> names = swept.of(folder());
      return name -> names.isEmpty() || names.get().contains(name);
    } catch (InputException e) {
      sweptProblem =
          e.getMessage() + " Until then, the charts also show settings that were not swept.";
      return _ -> true;
    }
  }

  /** Damaged notes must not hide the results. */
  private Map<Long, Notes.Note> notes() {
    try {
      notesProblem = null;
      return folder().notes().all();
    } catch (InputException e) {
      notesProblem = e.getMessage();
      return Map.of();
    }
  }
}
