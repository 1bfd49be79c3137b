package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Real trials of the models that are not fitted flames. */
class ModelsIT extends PageTestBase {
  private SweepFolder sweepOf(String name, Map<String, Object> settings) {
    return sweepOf(name, settings, List.of());
  }

  private SweepFolder sweepOf(String name, Map<String, Object> settings, List<Long> parents) {
    Model model = Models.named(name);
    Problem problem =
        new Problem(name, model.defaultTarget(null).orElse(null), null, null, ScoreRecipe.of(48));
    Origin origin = new Origin.Fresh();
    Parameters parameters =
        model.complete(Parameters.of(settings).with(Model.SEED, 1L), problem, origin);
    Slice whole =
        new Slice(
            new Trial(0, parameters, origin), null, Model.steps(parameters), Slice.Scoring.FULL);
    Outcome.Scored end =
        (Outcome.Scored) SliceRunner.run(problem, whole, Backends.cpu(), () -> false);
    try (SweepWriter writer =
        SweepWriter.open(
            Location.of(path),
            new SweepDefinition(name, "", problem, null),
            model.settings(),
            _ -> {})) {
      writer.add(
          new TrialResult(
              0,
              TrialState.COMPLETE,
              parameters,
              parents,
              0,
              List.of(),
              end.step(),
              end.score(),
              end.flame(),
              end.curve(),
              null,
              end.cost(),
              1));
    }
    return SweepFolder.open(Location.of(path));
  }

  @Test
  void aCurveIsRenderedWithNoSamplesAndSavedAsSvg() throws Exception {
    open(sweepOf("curve", Map.of(Model.STEPS, 3L)), "");
    browser.click("[data-trial='0'] a");
    browser.find(".sharpening[data-state=done]");
    browser.expect(".order .field > span", "Longer side", "Format");
    assertThat(browser.download("a[href$='.svg']", "curve-0-curve.svg")).content().contains("<svg");
    browser.find("[name=size]").clear();
    browser.find("[name=size]").sendKeys("90", Keys.ENTER);
    Path render = browser.download(".job[data-state=done] [download]", "curve-0-render-1.png");
    assertThat(ImageIO.read(render.toFile()).getWidth()).isEqualTo(90);
    browser.expect(".job-title", "90 × 90");
    browser.expect(".segments .button:first-child, .split .badge:last-child", "curve", "Curve");
  }

  @Test
  void anExploredChildListsOnlyTheSettingsThatItUses() throws Exception {
    served = new Served(sweepOf("explore", Map.of(), List.of(7L)));
    assertThat(served.json("/api/trials/0").get("trial").get("values").fieldNames())
        .toIterable()
        .contains("mutation", "seed")
        .doesNotContain("hue", "hue_range");
  }

  @Test
  void anExploredFlameHasNoTargetLayersOrTraining() throws Exception {
    open(sweepOf("explore", Map.of()), "?view=insights");
    browser.expect(".target img");
    browser.click("[data-trial='0'] a");
    browser.expect(".panel > h2", "Take it further", "Render", "Note", "Settings");
    browser.expect(".segments");
    assertThat(browser.download("[href$='.flame']", "explore-0-flam3.flame"))
        .content()
        .contains("<xform");
  }
}
