package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.search.Plan;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.Kinds;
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

/** Reads and writes {@code state/plan.json}, in which a {@link SearchConfig} is called an era. */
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
        .with("eras", plan.configs().stream().map(PlanFile::toJson).toList())
        .with("brackets", plan.groups().stream().map(PlanFile::toJson).toList())
        .with("retried", plan.retried().isEmpty() ? null : retried)
        .toCompactBytes();
  }

  private static JsonFile toJson(SearchConfig config) {
    Kinds kinds = config.kinds();
    return new JsonFile()
        .with("method", config.method().name().toLowerCase(Locale.ROOT))
        .with("halving", config.halving())
        .with("seed", config.seed())
        .with("parameters", toJson(config.parameters()))
        .with("per", kinds.per().isEmpty() ? null : kinds.per())
        .with(
            "overrides",
            kinds.rules().isEmpty() ? null : kinds.rules().stream().map(PlanFile::toJson).toList());
  }

  private static JsonFile toJson(Kinds.Rule rule) {
    JsonFile when = new JsonFile();
    rule.when().forEach(when::with);
    return new JsonFile().with("when", when).with("parameters", toJson(rule.parameters()));
  }

  private static JsonFile toJson(Map<String, Dimension> parameters) {
    JsonFile json = new JsonFile();
    parameters.forEach((name, dimension) -> json.with(name, toJson(dimension)));
    return json;
  }

  private static JsonFile toJson(Plan.BracketGroup group) {
    return new JsonFile()
        .with("era", group.config())
        .with("size", group.shape().size())
        .with("lag", group.shape().lag())
        .with("passed_over", group.shape().passedOver() == 0 ? null : group.shape().passedOver())
        .with("count", group.brackets());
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
    List<SearchConfig> configs =
        root.list("eras", JsonFile.class).stream().map(PlanFile::config).toList();
    List<Plan.BracketGroup> groups = new ArrayList<>();
    for (JsonFile group : root.list("brackets", JsonFile.class)) {
      groups.add(
          new Plan.BracketGroup(
              within(group, "era", 0, configs.size() - 1),
              new Plan.Shape(
                  within(group, "size", 1, Integer.MAX_VALUE),
                  within(group, "lag", 0, Integer.MAX_VALUE),
                  group.has("passed_over")
                      ? within(group, "passed_over", 0, Integer.MAX_VALUE)
                      : 0),
              within(group, "count", 1, Integer.MAX_VALUE)));
    }
    Map<Long, List<Double>> retried = new TreeMap<>();
    JsonFile losses = root.has("retried") ? root.object("retried") : new JsonFile();
    for (String trial : losses.fields().keySet()) {
      retried.put(Long.valueOf(trial), losses.list(trial, Double.class));
    }
    return new Plan(configs, groups, retried);
  }

  private static Map<String, Dimension> parameters(JsonFile json) {
    Map<String, Dimension> parameters = new LinkedHashMap<>();
    json.object("parameters")
        .fields()
        .forEach((name, value) -> parameters.put(name, dimension(value)));
    return parameters;
  }

  private static SearchConfig config(JsonFile json) {
    Map<String, Dimension> parameters = parameters(json);
    List<String> per = json.has("per") ? json.list("per", String.class) : List.of();
    if (!parameters.keySet().containsAll(per)) {
      throw new IllegalArgumentException("per is " + per);
    }
    List<Kinds.Rule> rules =
        json.has("overrides")
            ? json.list("overrides", JsonFile.class).stream()
                .map(rule -> new Kinds.Rule(rule.object("when").fields(), parameters(rule)))
                .toList()
            : List.of();
    return new SearchConfig(
        SearchSpec.Method.valueOf(json.text("method").toUpperCase(Locale.ROOT)),
        within(json, "halving", 1, Integer.MAX_VALUE),
        json.whole("seed"),
        parameters,
        new Kinds(per, rules));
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
