package flamesweep.internal.driver.spec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.util.List;

/**
 * The JSON Schema of specs, for editors. It describes their usual spelling: lower case, plain
 * numbers.
 */
public final class SpecSchema {
  private SpecSchema() {}

  public static String json() {
    ObjectNode top =
        section("")
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "flamesweep spec");
    ObjectNode properties = top.withObjectProperty("properties");
    properties.putObject("$schema").put("type", "string");
    SpecKey.sections().forEach(name -> properties.set(name, section(name)));
    properties.set("start", anyOf(object().put("type", "string"), section("start")));
    properties.putObject(SpecKey.PARAMETERS).put("type", "object");
    ArrayNode byModel = top.putArray("allOf");
    Models.all().forEach(model -> byModel.add(parametersOf(model)));
    return top.toPrettyString().replace("\r", "") + "\n";
  }

  private static ObjectNode section(String name) {
    ObjectNode section = closedObject();
    for (SpecKey key : SpecKey.in(name)) {
      ObjectNode value =
          switch (key) {
            case HALVING -> anyOf(value(key.domain), value(new Domain.Flag()));
            case FLAME -> anyOf(value(key.domain), object().put("type", "integer"));
            default -> value(key.domain);
          };
      section
          .withObjectProperty("properties")
          .set(key.key(), value.put("description", key.description));
    }
    return section;
  }

  private static ObjectNode parametersOf(Model model) {
    ObjectNode rule = object();
    ObjectNode condition = rule.putObject("if");
    condition.putObject("properties").putObject("model").put("const", model.name());
    if (!model.name().equals(Models.DEFAULT)) {
      condition.putArray("required").add("model");
    }
    ObjectNode parameters = closedObject();
    model
        .settings()
        .forEach(
            setting ->
                parameters
                    .withObjectProperty("properties")
                    .set(setting.name(), dimension(setting)));
    rule.putObject("then").putObject("properties").set(SpecKey.PARAMETERS, parameters);
    return rule;
  }

  private static ObjectNode dimension(Setting setting) {
    Domain domain = setting.domain();
    ObjectNode list =
        object()
            .put("type", "array")
            .put("minItems", 1)
            .put("uniqueItems", true)
            .set("items", value(domain));
    ObjectNode dimension =
        switch (domain) {
          case Domain.Whole _ -> anyOf(value(domain), list, range(domain));
          case Domain.Real real ->
              anyOf(value(domain), list, range(new Domain.Real(real.min(), real.max())));
          default -> anyOf(value(domain), list);
        };
    if (setting.defaultValue() != null) {
      dimension.putPOJO("default", setting.defaultValue());
    }
    return dimension.put("description", setting.description());
  }

  private static ObjectNode range(Domain domain) {
    ObjectNode range = closedObject();
    ObjectNode ends = range.withObjectProperty("properties");
    ends.set("min", value(domain));
    ends.set("max", value(domain));
    ends.set("log", value(new Domain.Flag()));
    range.putArray("required").add("min").add("max");
    return range;
  }

  private static ObjectNode value(Domain domain) {
    return switch (domain) {
      case Domain.Whole whole ->
          object().put("type", "integer").put("minimum", whole.min()).put("maximum", whole.max());
      case Domain.Real real -> {
        ObjectNode number =
            object().put("type", "number").put("minimum", real.min()).put("maximum", real.max());
        yield real.keywords().isEmpty()
            ? number
            : anyOf(number, value(new Domain.Word(real.keywords())));
      }
      case Domain.Flag _ -> object().put("type", "boolean");
      case Domain.Word word -> object().putPOJO("enum", word.words());
      case Domain.Text _ -> object().put("type", "string");
    };
  }

  private static ObjectNode anyOf(ObjectNode... choices) {
    ObjectNode any = object();
    any.putArray("anyOf").addAll(List.of(choices));
    return any;
  }

  private static ObjectNode closedObject() {
    return object().put("type", "object").put("additionalProperties", false);
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
