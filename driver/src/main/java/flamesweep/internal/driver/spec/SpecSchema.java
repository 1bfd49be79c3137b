package flamesweep.internal.driver.spec;

import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The JSON Schema of specs, for editors. It describes their usual spelling: lower case, plain
 * numbers.
 */
public final class SpecSchema {
  private SpecSchema() {}

  public static String json() {
    JsonFile top =
        section("")
            .with("$schema", "http://json-schema.org/draft-07/schema#")
            .with("title", "flamesweep spec");
    JsonFile properties = top.object("properties").with("$schema", typed("string"));
    SpecKey.sections().forEach(name -> properties.with(name, section(name)));
    properties.with("start", anyOf(typed("string"), section("start")));
    properties.with(SpecKey.PARAMETERS, typed("object"));
    properties.with(KindsReader.OVERRIDES, overrides());
    top.with("allOf", Models.all().stream().map(SpecSchema::parametersOf).toList());
    return new String(top.toBytes(), StandardCharsets.UTF_8).replace("\r", "");
  }

  private static JsonFile section(String name) {
    JsonFile properties = new JsonFile();
    for (SpecKey key : SpecKey.in(name)) {
      JsonFile value =
          switch (key) {
            case HALVING -> anyOf(value(key.domain), value(new Domain.Flag()));
            case PER -> anyOf(value(key.domain), typed("array").with("items", value(key.domain)));
            case FLAME -> anyOf(value(key.domain), typed("integer"));
            default -> value(key.domain);
          };
      properties.with(key.key(), value.with("description", key.description));
    }
    return closedObject(properties);
  }

  private static JsonFile overrides() {
    JsonFile rule =
        new JsonFile()
            .with(KindsReader.WHEN, typed("object"))
            .with(SpecKey.PARAMETERS, typed("object"));
    return typed("array")
        .with(
            "items",
            closedObject(rule).with("required", List.of(KindsReader.WHEN, SpecKey.PARAMETERS)))
        .with("description", "Parameters for some of the kinds that `search.per` makes.");
  }

  private static JsonFile parametersOf(Model model) {
    JsonFile condition =
        objectWith("model", new JsonFile().with("const", model.name()))
            .with("required", model.name().equals(Models.DEFAULT) ? null : List.of("model"));
    JsonFile parameters = new JsonFile();
    model.settings().forEach(setting -> parameters.with(setting.name(), dimension(setting)));
    return new JsonFile()
        .with("if", condition)
        .with("then", objectWith(SpecKey.PARAMETERS, closedObject(parameters)));
  }

  private static JsonFile dimension(Setting setting) {
    Domain domain = setting.domain();
    JsonFile list =
        typed("array").with("minItems", 1).with("uniqueItems", true).with("items", value(domain));
    JsonFile dimension =
        switch (domain) {
          case Domain.Whole _ -> anyOf(value(domain), list, range(domain));
          case Domain.Real real ->
              anyOf(value(domain), list, range(new Domain.Real(real.min(), real.max())));
          default -> anyOf(value(domain), list);
        };
    return dimension
        .with("default", setting.defaultValue())
        .with("description", setting.description());
  }

  private static JsonFile range(Domain domain) {
    JsonFile ends =
        new JsonFile()
            .with("min", value(domain))
            .with("max", value(domain))
            .with("log", value(new Domain.Flag()));
    return closedObject(ends).with("required", List.of("min", "max"));
  }

  private static JsonFile value(Domain domain) {
    return switch (domain) {
      case Domain.Whole whole ->
          typed("integer").with("minimum", whole.min()).with("maximum", whole.max());
      case Domain.Real real -> {
        JsonFile number = typed("number").with("minimum", real.min()).with("maximum", real.max());
        yield real.keywords().isEmpty()
            ? number
            : anyOf(number, value(new Domain.Word(real.keywords())));
      }
      case Domain.Flag _ -> typed("boolean");
      case Domain.Word word -> new JsonFile().with("enum", word.words());
      case Domain.Text _ -> typed("string");
    };
  }

  private static JsonFile anyOf(JsonFile... choices) {
    return new JsonFile().with("anyOf", List.of(choices));
  }

  private static JsonFile objectWith(String property, JsonFile schema) {
    return new JsonFile().with("properties", new JsonFile().with(property, schema));
  }

  private static JsonFile closedObject(JsonFile properties) {
    return typed("object").with("additionalProperties", false).with("properties", properties);
  }

  private static JsonFile typed(String type) {
    return new JsonFile().with("type", type);
  }
}
