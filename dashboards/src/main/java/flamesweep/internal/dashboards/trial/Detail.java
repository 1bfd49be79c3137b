package flamesweep.internal.dashboards.trial;

import flamesweep.internal.common.Locations;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Selection;
import flamesweep.internal.dashboards.results.Snapshot;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.worker.trial.LossCurve;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One trial, for its own view.
 *
 * @param previous the trial before it in the gallery's order, as {@code next} is the one after
 * @param drawing absent where it left no flame
 */
public record Detail(
    Snapshot.Trial trial,
    LossCurve curve,
    List<Long> parents,
    @Nullable Long previous,
    @Nullable Long next,
    @Nullable Drawing drawing,
    List<Command> commands,
    List<Download> downloads) {
  /**
   * What the page must know before it asks for a picture.
   *
   * @param sampled whether more samples make it smoother
   * @param kind what the page calls it
   */
  public record Drawing(
      double aspect, int layers, String background, boolean sampled, String kind) {
    static Drawing of(Scene scene) {
      return new Drawing(
          scene.aspect(),
          scene.layers(),
          scene.defaults().background().toHex(),
          scene instanceof SampledScene,
          scene instanceof CurveScene ? "curve" : "flame");
    }
  }

  /** A line to paste into a shell. */
  public record Command(String purpose, String text) {}

  public static Detail of(LiveSweep sweep, Selection selection, long id) {
    TrialRow row = selection.snapshot().row(id);
    SweepFolder folder = sweep.folder();
    String stem = new TrialFiles(folder, id).stem();
    String source = Locations.shellWord(sweep.absolutePath()) + " --trial " + id;
    Drawing drawing = folder.trials().flame(id).map(Scenes::open).map(Drawing::of).orElse(null);
    List<Command> commands = new ArrayList<>();
    if (drawing != null) {
      commands.add(
          new Command("Render it", "flamesweep render " + source + " -o " + stem + ".png"));
      commands.add(
          new Command(
              "Search on from it, with the spec above",
              "flamesweep run " + stem + "-" + Download.SEARCH_ON));
    }
    TrialSpecs specs = new TrialSpecs(sweep, row);
    if (specs.canRepeat()) {
      String purpose = specs.repeatPurpose();
      commands.add(
          new Command(
              Character.toUpperCase(purpose.charAt(0))
                  + purpose.substring(1)
                  + ", with the spec above",
              "flamesweep run " + stem + "-" + Download.REPEAT));
    }
    return new Detail(
        selection.snapshot().trial(row),
        folder.trials().lossCurve(id).orElse(LossCurve.EMPTY),
        row.parents(),
        selection.neighbour(row, -1),
        selection.neighbour(row, 1),
        drawing,
        commands,
        Download.of(sweep, row));
  }
}
