package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The file that makes a folder a sweep. It is written after the files that it mentions.
 *
 * @param spec the spec of the latest run, as the user wrote it
 * @param background absent where it is learned
 * @param per the parameters that divide the latest run's trials into kinds
 * @param files the path in the folder of the copy of each file that a setting has named, by the
 *     setting's value
 */
public record Manifest(
    String name,
    String spec,
    String model,
    ScoreRecipe score,
    @Nullable Rgba background,
    boolean hasTarget,
    boolean hasMask,
    boolean hasStartFlame,
    List<String> per,
    Map<String, String> files) {
  static final String FILE = "sweep.json";
  static final long FORMAT = 1;

  static Manifest of(SweepDefinition sweep, Map<String, String> files) {
    Problem problem = sweep.problem();
    return new Manifest(
        sweep.name(),
        sweep.spec(),
        problem.model(),
        problem.score(),
        problem.background(),
        problem.target() != null,
        problem.mask() != null,
        sweep.startFlame() != null,
        sweep.per(),
        files);
  }

  static Optional<Manifest> read(Storage storage) {
    try {
      return storage.readIfPresent(FILE).map(JsonFile::parse).map(json -> parse(json, storage));
    } catch (JsonFile.MalformedException | ArithmeticException e) {
      throw new InputException(
          storage.describe(FILE)
              + " is damaged, or is not flamesweep's: "
              + e.getMessage()
              + ". Restore it from a copy, or use another folder.",
          e);
    }
  }

  private static Manifest parse(JsonFile json, Storage storage) {
    if (json.whole("format") > FORMAT) {
      throw new InputException(
          storage.describe("")
              + " has format version "
              + json.whole("format")
              + ", and this flamesweep reads up to version "
              + FORMAT
              + ". Use a newer flamesweep.");
    }
    JsonFile score = json.object("score");
    Rgba background = null;
    if (json.has("background")) {
      JsonFile color = json.object("background");
      background = Rgba.opaque(color.real("red"), color.real("green"), color.real("blue"));
    }
    return new Manifest(
        json.text("name"),
        json.text("spec"),
        json.text("model"),
        new ScoreRecipe(
            Math.toIntExact(score.whole("size")),
            score.whole("samples"),
            Math.toIntExact(score.whole("supersample")),
            score.whole("seed"),
            measure(score, storage)),
        background,
        json.flag("has_target"),
        json.flag("has_mask"),
        json.flag("has_start"),
        json.has("per") ? json.list("per", String.class) : List.of(),
        json.has("files") ? SettingFiles.parse(json.object("files"), storage) : Map.of());
  }

  private static ScoreRecipe.Measure measure(JsonFile score, Storage storage) {
    if (!score.has("measure")) {
      return ScoreRecipe.Measure.ERROR;
    }
    String word = score.text("measure");
    return Stream.of(ScoreRecipe.Measure.values())
        .filter(measure -> JsonValue.wordFor(measure).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    storage.describe("")
                        + " is scored by "
                        + Quoted.of(word)
                        + ", which this flamesweep does not know. Use a newer flamesweep."));
  }

  byte[] toBytes() {
    JsonFile copies = new JsonFile();
    files.forEach(copies::with);
    return new JsonFile()
        .with("format", FORMAT)
        .with("name", name)
        .with("model", model)
        .with(
            "score",
            new JsonFile()
                .with("size", score.size())
                .with("samples", score.samples())
                .with("supersample", score.supersample())
                .with("seed", score.seed())
                .with(
                    "measure",
                    score.measure() == ScoreRecipe.Measure.ERROR
                        ? null
                        : JsonValue.wordFor(score.measure())))
        .with(
            "background",
            background == null
                ? null
                : new JsonFile()
                    .with("red", background.red())
                    .with("green", background.green())
                    .with("blue", background.blue()))
        .with("has_target", hasTarget)
        .with("has_mask", hasMask)
        .with("has_start", hasStartFlame)
        .with("per", per.isEmpty() ? null : per)
        .with("files", files.isEmpty() ? null : copies)
        .with("spec", spec)
        .toBytes();
  }
}
