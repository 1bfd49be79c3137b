package flamesweep.internal.dashboards.trial;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.dashboards.http.Json;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.store.Manifest;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Specs that start from one trial. They name the sweep's own copies of its pictures. */
final class TrialSpecs {
  private final SweepFolder folder;
  private final String path;
  private final Model model;
  private final TrialRow row;

  TrialSpecs(LiveSweep sweep, TrialRow row) {
    this.folder = sweep.folder();
    this.path = sweep.absolutePath();
    this.model = sweep.model();
    this.row = row;
  }

  /** A trial that was bred can be repeated only by its whole sweep. */
  boolean canRepeat() {
    return row.parents().isEmpty();
  }

  /** What running {@link #repeat} does, to follow "Spec to". */
  String repeatPurpose() {
    return switch (row.state()) {
      case COMPLETE -> "reproduce it";
      case PRUNED -> "train it to the end";
      case DIVERGED, FAILED -> "try it again";
    };
  }

  /** What to expect of {@link #repeat}. No spec can stop a trial where halving did. */
  String repeatOutcome() {
    return switch (row.state()) {
      case COMPLETE ->
          "Repeats trial "
              + row.id()
              + ". On the same backend and kind of processor, it gives the same result.";
      case PRUNED ->
          "Trial %d was pruned at step %d of %d. This trains it through all its steps, so it ends with another picture and loss."
              .formatted(row.id(), row.step(), Model.steps(row.parameters()));
      case DIVERGED, FAILED ->
          "Runs trial " + row.id() + " again, which " + row.state().text() + ".";
    };
  }

  /** Trains this one trial again, to its last step. */
  String repeat() {
    List<String> lines = head(repeatOutcome());
    if (folder.manifest().hasStartFlame()) {
      lines.add("start: " + file(SweepFolder.START_FLAME));
    }
    lines.addAll(List.of("search:", "  method: grid", "  halving: false"));
    return withParameters(lines, row.parameters().values());
  }

  /** Breeds from this trial's flame or, for a model that does not train, mutates it. */
  String searchOn() {
    List<String> lines =
        head(
            "Searches on from trial "
                + row.id()
                + ". Give a parameter a list or a range to sweep it too.");
    boolean trains = Model.steps(row.parameters()) > 0;
    lines.addAll(List.of("start:", "  from: " + file(""), "  trial: " + row.id()));
    lines.addAll(
        List.of(
            "search:",
            "  method: " + (trains ? "evolve" : "random"),
            trains ? "  time: 2m" : "  trials: 48"));
    return withParameters(lines, chosen());
  }

  /** The parameters that the model would not fill in by itself, less the seed. */
  private Map<String, Object> chosen() {
    Parameters all = row.parameters();
    SortedMap<String, Object> chosen = new TreeMap<>(all.values());
    Origin origin =
        Models.named(folder.problem().model()).originOf(folder.startFlame().orElse(null));
    for (String name : all.values().keySet()) {
      SortedMap<String, Object> fewer = new TreeMap<>(chosen);
      fewer.remove(name);
      if (!name.equals(Model.SEED) && completes(new Parameters(fewer), origin, all)) {
        chosen = fewer;
      }
    }
    chosen.remove(Model.SEED);
    return chosen;
  }

  private boolean completes(Parameters given, Origin origin, Parameters wanted) {
    try {
      return model
          .complete(given, folder.problem(), origin)
          .values()
          .entrySet()
          .containsAll(wanted.values().entrySet());
    } catch (InputException doNotFitTogether) {
      return false;
    }
  }

  private List<String> head(String comment) {
    Manifest sweep = folder.manifest();
    List<String> lines = new ArrayList<>(List.of("# " + comment, "model: " + model.name()));
    if (sweep.hasTarget()) {
      lines.add("target: " + file(SweepFolder.TARGET));
    }
    if (sweep.hasMask()) {
      lines.add("mask: " + file(SweepFolder.MASK));
    }
    if (sweep.background() != null) {
      lines.add("background: " + Json.write(sweep.background().toHex()));
    }
    lines.add(
        "score: {size: "
            + sweep.score().size()
            + ", samples: "
            + sweep.score().samples()
            + ", measure: "
            + JsonValue.wordFor(sweep.score().measure())
            + "}");
    return lines;
  }

  private String withParameters(List<String> lines, Map<String, Object> values) {
    if (!values.isEmpty()) {
      lines.add("parameters:");
    }
    // A JSON scalar is YAML too, and keeps any text as it is.
    model.settings().stream()
        .map(Setting::name)
        .filter(values::containsKey)
        .forEach(
            name ->
                lines.add("  " + name + ": " + written(Objects.requireNonNull(values.get(name)))));
    return String.join("\n", lines) + "\n";
  }

  private String written(Object value) {
    String copy = value instanceof String text ? folder.manifest().files().get(text) : null;
    return copy == null ? Json.write(value) : file(copy);
  }

  private String file(String name) {
    return Json.write(path + (name.isEmpty() ? "" : "/" + name));
  }
}
