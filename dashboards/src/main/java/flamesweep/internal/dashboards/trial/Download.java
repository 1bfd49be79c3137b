package flamesweep.internal.dashboards.trial;

import com.fasterxml.jackson.annotation.JsonIgnore;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.flame.curve.CurveSvg;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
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
              all.add(
                  new Download(
                      scene instanceof CurveScene ? "Curve" : "Flame",
                      "For flamesweep render, or a sweep's start.",
                      "flame.json",
                      "application/json",
                      () -> flame));
              if (scene instanceof FlameScene) {
                all.add(
                    new Download(
                        ".flame",
                        "For flam3 and Apophysis: the same shape, the nearest colours, and a flame for each layer.",
                        "flam3.flame",
                        "application/xml",
                        () -> Flam3Export.write(scene, _ -> {})));
              }
              if (scene instanceof CurveScene drawn) {
                all.add(
                    new Download(
                        "SVG",
                        "The curve as a path.",
                        "curve.svg",
                        "image/svg+xml",
                        () -> CurveSvg.write(drawn.curve())));
              }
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
