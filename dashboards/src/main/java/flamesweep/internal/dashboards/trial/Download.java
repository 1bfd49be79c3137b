package flamesweep.internal.dashboards.trial;

import com.fasterxml.jackson.annotation.JsonIgnore;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.render.scene.ExportFormat;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Watcher;
import flamesweep.internal.store.table.TrialRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A file that the page offers under a trial's address.
 *
 * @param hint what the user should know of it
 */
public record Download(
    String label,
    String hint,
    String file,
    @JsonIgnore String type,
    @JsonIgnore Supplier<String> content) {
  static final String SEARCH_ON = "next.yaml";
  static final String REPEAT = "again.yaml";

  private static final String YAML = "application/yaml";

  /** All that this trial has. */
  public static List<Download> of(LiveSweep sweep, TrialRow row) {
    List<Download> all = new ArrayList<>();
    TrialSpecs specs = new TrialSpecs(sweep, row);
    sweep
        .folder()
        .trials()
        .flame(row.id())
        .ifPresent(
            flame -> {
              Scene scene = Scenes.open(flame);
              scene
                  .exporters()
                  .forEach(
                      (format, exporter) ->
                          all.add(
                              new Download(
                                  exporter.label(),
                                  exporter.hint(),
                                  format.usualName(),
                                  format.mediaType(),
                                  // The table's own text may say more, such as a curve's crossings.
                                  () ->
                                      format == ExportFormat.JSON
                                          ? flame
                                          : format.write(scene, Watcher.NONE))));
              all.add(
                  new Download(
                      "Spec to search on",
                      "A new sweep that starts from this trial.",
                      SEARCH_ON,
                      YAML,
                      specs::searchOn));
            });
    if (specs.canRepeat()) {
      all.add(
          new Download(
              "Spec to " + specs.repeatPurpose(),
              specs.repeatOutcome(),
              REPEAT,
              YAML,
              specs::repeat));
    }
    return all;
  }
}
