package flamesweep.internal.flame;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import java.util.List;
import java.util.stream.Stream;

/** Reads a flame file that a person may have edited. Only a flame that can be drawn comes out. */
final class FlameJsonReader {
  private static final double MAX_ASPECT = 1e6;
  private static final int MAX_TONE_SIZE = 100_000;

  private FlameJsonReader() {}

  static Flame read(String json) {
    JsonValue root = JsonValue.parse(json, "The flame file");
    int format = root.find("format").map(value -> value.whole(1, Integer.MAX_VALUE)).orElse(1);
    if (format > FlameJson.FORMAT) {
      throw new InputException(
          "The flame file has format "
              + format
              + ", and this flamesweep reads up to format "
              + FlameJson.FORMAT
              + ". Upgrade flamesweep.");
    }
    String model = root.find("model").map(JsonValue::text).orElse("flame");
    if (!model.equalsIgnoreCase("flame")) {
      throw new InputException(
          "The file holds a fractal of the model "
              + Quoted.of(model)
              + ", and a flame is needed here.");
    }
    root.rejectMisspelt(List.of("aspect", "tone_size", "background", "layers"));
    double[] background = colour(root.get("background"), 3);
    return new Flame(
        root.get("aspect")
            .number(aspect -> aspect >= 1 / MAX_ASPECT && aspect <= MAX_ASPECT, "from 1e-6 to 1e6"),
        root.find("tone_size")
            .map(size -> size.whole(1, MAX_TONE_SIZE))
            .orElse(Flame.DEFAULT_TONE_SIZE),
        Rgba.opaque(background[0], background[1], background[2]),
        root.get("layers").items(Flame.MAX_LAYERS).stream().map(FlameJsonReader::layer).toList());
  }

  private static Layer layer(JsonValue layer) {
    layer.rejectMisspelt(List.of("beta", "exposure", "white", "final", "generators"));
    List<Generator> generators =
        layer.get("generators").items(Layer.MAX_GENERATORS).stream()
            .map(FlameJsonReader::generator)
            .toList();
    if (generators.stream().allMatch(generator -> generator.weight() == 0)) {
      throw layer.mistake("Every generator's weight is 0. Give one a weight above 0.");
    }
    return new Layer(
        layer.get("beta").number(beta -> beta > 1, "above 1"),
        layer.get("exposure").number(exposure -> exposure >= 0, "0 or more"),
        layer.get("white").number(white -> white > 0, "above 0"),
        affine(layer.get("final")),
        generators);
  }

  private static Generator generator(JsonValue generator) {
    generator.rejectMisspelt(List.of("weight", "affine", "variations", "post", "color"));
    double[] color = colour(generator.get("color"), 4);
    return new Generator(
        generator.get("weight").number(weight -> weight >= 0, "0 or more"),
        affine(generator.get("affine")),
        generator.get("variations").fields().entrySet().stream()
            .map(field -> term(field.getKey(), field.getValue()))
            .toList(),
        generator.find("post").map(FlameJsonReader::affine).orElse(null),
        new Rgba(color[0], color[1], color[2], color[3]));
  }

  private static Term term(String name, JsonValue numbers) {
    Variation variation =
        Variation.named(name)
            .orElseThrow(
                () ->
                    numbers.mistake(
                        Quoted.of(name)
                            + " is not a variation."
                            + Suggestions.didYouMean(name, Variation.names())));
    List<String> keys =
        Stream.concat(Stream.of("weight"), variation.parameters().stream()).toList();
    for (String key : numbers.fields().keySet()) {
      if (!keys.contains(key)) {
        throw numbers.mistake(
            name + " has no " + Quoted.of(key) + ". It takes " + String.join(", ", keys) + ".");
      }
    }
    return new Term(
        variation,
        numbers.get("weight").number(),
        variation.parameters().stream().map(key -> numbers.get(key).number()).toList());
  }

  private static Affine affine(JsonValue list) {
    return Affine.of(list.tuple(6).stream().mapToDouble(JsonValue::number).toArray(), 0);
  }

  private static double[] colour(JsonValue list, int channels) {
    return list.tuple(channels).stream()
        .mapToDouble(part -> part.number(value -> value >= 0 && value <= 1, "from 0 to 1"))
        .toArray();
  }
}
