package flamesweep.internal.dashboards.report;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.drawing.RenderRequests;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Snapshot;
import flamesweep.internal.dashboards.results.SweepSummary;
import flamesweep.internal.dashboards.results.SweptParameters;
import flamesweep.internal.dashboards.trial.TrialFiles;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.DistinctTrials;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.trial.LossCurve;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The trials that a report shows, drawn larger than their thumbnails. */
public final class ReportData {
  public static final int MAX_TRIALS = 200;

  /**
   * Which trials to show, best first.
   *
   * @param distinct whether to pass over trials that look like a better one
   * @param starred whether to pass over trials with no star
   */
  public record Choice(int count, boolean distinct, boolean starred) {}

  private final boolean starredOnly;
  private final LiveSweep sweep;
  private final SweepSummary summary;
  private final Snapshot snapshot;
  private final List<TrialRow> best;
  private final Renderer renderer;
  private final DoubleConsumer progress;
  private int drawn;

  /**
   * Reads the table.
   *
   * @param progress told the share of the pictures that are drawn
   * @throws InputException if no trial has a rank
   */
  public ReportData(
      SweepFolder folder,
      SweptParameters swept,
      Choice choice,
      Backend backend,
      DoubleConsumer progress) {
    this(
        folder, swept, table -> chosen(folder, table, choice), choice.starred(), backend, progress);
  }

  /** With these trials, in this order. */
  public ReportData(
      SweepFolder folder,
      SweptParameters swept,
      List<TrialRow> trials,
      Backend backend,
      DoubleConsumer progress) {
    this(folder, swept, _ -> trials, false, backend, progress);
  }

  private ReportData(
      SweepFolder folder,
      SweptParameters swept,
      Function<TrialTable, List<TrialRow>> choose,
      boolean starredOnly,
      Backend backend,
      DoubleConsumer progress) {
    this.progress = progress;
    this.starredOnly = starredOnly;
    sweep = new LiveSweep(folder, swept);
    summary = sweep.summary();
    snapshot = sweep.snapshot();
    best = choose.apply(snapshot.index().table());
    renderer =
        new Renderer(backend, Runtime.getRuntime().availableProcessors(), Renderer.mostOfTheHeap());
  }

  private static List<TrialRow> chosen(SweepFolder folder, TrialTable table, Choice choice) {
    int count = choice.count();
    if (count < 1 || count > MAX_TRIALS) {
      throw new InputException(
          "A report shows from 1 to " + MAX_TRIALS + " trials, not " + count + ".");
    }

    // Read again, so that damaged notes are an error where the stars matter.
    Map<Long, Notes.Note> notes = choice.starred() ? folder.notes().all() : Map.of();
    List<TrialRow> ranked =
        table.rows().stream()
            .filter(TrialRow::isRanked)
            .filter(
                row -> !choice.starred() || notes.getOrDefault(row.id(), Notes.Note.NONE).starred())
            .toList();
    List<TrialRow> best =
        choice.distinct()
            ? DistinctTrials.of(folder.trials(), folder.kinds(), ranked, count)
            : ranked.stream().limit(count).toList();
    if (best.isEmpty()) {
      throw new InputException(
          folder.location()
              + (choice.starred()
                  ? " has no starred trial with a picture. Star some in 'flamesweep serve', or leave out --starred."
                  : " has no trial with a picture yet. 'flamesweep top' shows what it has."));
    }
    return best;
  }

  /** What is wrong with the folder. */
  public List<String> warnings() {
    return summary.warnings();
  }

  boolean isStarredOnly() {
    return starredOnly;
  }

  TrialKinds kinds() {
    return sweep.folder().kinds();
  }

  SweepSummary summary() {
    return summary;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  List<TrialRow> best() {
    return best;
  }

  /** At most this large. */
  Optional<Picture> target(int longerSide) {
    return Optional.ofNullable(sweep.folder().problem().target())
        .map(
            target ->
                target.resized(
                    Size.withLongerSide(
                        Math.min(longerSide, target.size().longerSide()), target.size().aspect())));
  }

  LossCurve curve(TrialRow row) {
    return sweep.folder().trials().lossCurve(row.id()).orElse(LossCurve.EMPTY);
  }

  Picture draw(TrialRow row, int longerSide) {
    Scene scene = new TrialFiles(sweep.folder(), row.id()).scene();
    Picture picture =
        renderer
            .picture(scene, RenderRequests.whole(scene, longerSide), Watcher.NONE)
            .orElseThrow();
    progress.accept((double) ++drawn / best.size());
    return picture;
  }
}
