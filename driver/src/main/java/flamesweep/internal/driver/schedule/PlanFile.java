package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.search.Era;
import flamesweep.internal.driver.search.Plan;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.JsonFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A {@link Plan} as its folder keeps it, in {@code state/plan.json}. */
public final class PlanFile {
  private static final String NAME = "plan.json";
  private static final int FORMAT = 1;

  private PlanFile() {}

  static void write(Plan plan, SweepWriter writer) {
    writer.writeState(NAME, toBytes(plan));
  }

  /** Empty for a folder that has none yet. */
  public static Plan read(SweepFolder folder) {
    try {
      Optional<byte[]> bytes = folder.readState(NAME);
      return bytes.isPresent() ? parse(bytes.get()) : Plan.EMPTY;
    } catch (JsonFile.MalformedException | IllegalArgumentException e) {
      throw new InputException(
          "Cannot go on with "
              + folder.location()
              + ": its state/"
              + NAME
              + " is damaged, or is from a newer flamesweep. Restore it from a copy, or choose another folder with --out.",
          e);
    }
  }

  static byte[] toBytes(Plan plan) {
    JsonFile retried = new JsonFile();
    plan.retried().forEach((trial, losses) -> retried.with(trial.toString(), losses));
    return new JsonFile()
        .with("format", FORMAT)
        .with("eras", plan.eras().stream().map(PlanFile::toJson).toList())
        .with("brackets", plan.stretches().stream().map(PlanFile::toJson).toList())
        .with("retried", plan.retried().isEmpty() ? null : retried)
        .toCompactBytes();
  }

  private static JsonFile toJson(Era era) {
    JsonFile parameters = new JsonFile();
    era.parameters().forEach((name, dimension) -> parameters.with(name, toJson(dimension)));
    return new JsonFile()
        .with("method", era.method().name().toLowerCase(Locale.ROOT))
        .with("halving", era.halving())
        .with("seed", era.seed())
        .with("parameters", parameters);
  }

  private static JsonFile toJson(Plan.Stretch stretch) {
    return new JsonFile()
        .with("era", stretch.era())
        .with("size", stretch.shape().size())
        .with("lag", stretch.shape().lag())
        .with("count", stretch.brackets());
  }

  private static Object toJson(Dimension dimension) {
    return switch (dimension) {
      case Dimension.Fixed fixed -> fixed.value();
      case Dimension.Choice choice -> choice.values();
      case Dimension.WholeRange(long min, long max, boolean log) -> range(min, max, log);
      case Dimension.RealRange(double min, double max, boolean log) -> range(min, max, log);
    };
  }

  private static JsonFile range(Number min, Number max, boolean log) {
    return new JsonFile().with("min", min).with("max", max).with("log", log);
  }

  static Plan parse(byte[] bytes) {
    JsonFile root = JsonFile.parse(bytes);
    if (root.whole("format") != FORMAT) {
      throw new IllegalArgumentException("Format " + root.whole("format"));
    }
    List<Era> eras = root.list("eras", JsonFile.class).stream().map(PlanFile::era).toList();
    List<Plan.Stretch> stretches = new ArrayList<>();
    for (JsonFile stretch : root.list("brackets", JsonFile.class)) {
      stretches.add(
          new Plan.Stretch(
              within(stretch, "era", 0, eras.size() - 1),
              new Plan.Shape(
                  within(stretch, "size", 1, Integer.MAX_VALUE),
                  within(stretch, "lag", 0, Integer.MAX_VALUE)),
              within(stretch, "count", 1, Integer.MAX_VALUE)));
    }
    Map<Long, List<Double>> retried = new TreeMap<>();
    JsonFile losses = root.has("retried") ? root.object("retried") : new JsonFile();
    for (String trial : losses.fields().keySet()) {
      retried.put(Long.valueOf(trial), losses.list(trial, Double.class));
    }
    return new Plan(eras, stretches, retried);
  }

  private static Era era(JsonFile json) {
    Map<String, Dimension> parameters = new LinkedHashMap<>();
    json.object("parameters")
        .fields()
        .forEach((name, value) -> parameters.put(name, dimension(value)));
    return new Era(
        SearchSpec.Method.valueOf(json.text("method").toUpperCase(Locale.ROOT)),
        within(json, "halving", 1, Integer.MAX_VALUE),
        json.whole("seed"),
        parameters);
  }

  private static int within(JsonFile object, String key, int min, int max) {
    long value = object.whole(key);
    if (value < min || value > max) {
      throw new IllegalArgumentException(key + " is " + value);
    }
    return (int) value;
  }

  private static Dimension dimension(Object json) {
    return switch (json) {
      case List<?> values -> new Dimension.Choice(List.copyOf(values));
      case JsonFile range when range.fields().get("min") instanceof Long ->
          new Dimension.WholeRange(range.whole("min"), range.whole("max"), range.flag("log"));
      case JsonFile range ->
          new Dimension.RealRange(range.real("min"), range.real("max"), range.flag("log"));
      default -> new Dimension.Fixed(json);
    };
  }
}
