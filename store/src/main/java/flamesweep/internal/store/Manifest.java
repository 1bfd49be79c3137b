package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The file that makes a folder a sweep. It is written after the files that it mentions.
 *
 * @param spec the spec of the latest run, as the user wrote it
 * @param background absent where it is learned
 */
public record Manifest(
    String name,
    String spec,
    String model,
    ScoreRecipe score,
    @Nullable Rgba background,
    boolean hasTarget,
    boolean hasMask,
    boolean hasStartFlame) {
  static final String FILE = "sweep.json";
  static final long FORMAT = 1;

  static Manifest of(SweepDefinition sweep) {
    Problem problem = sweep.problem();
    return new Manifest(
        sweep.name(),
        sweep.spec(),
        problem.model(),
        problem.score(),
        problem.background(),
        problem.target() != null,
        problem.mask() != null,
        sweep.startFlame() != null);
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
            ScoreRecipe.Measure.ERROR),
        background,
        json.flag("has_target"),
        json.flag("has_mask"),
        json.flag("has_start"));
  }

  byte[] toBytes() {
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
                .with("seed", score.seed()))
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
        .with("spec", spec)
        .toBytes();
  }
}
