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
    root.rejectMisspelt(List.of("aspect", "tone_size", "background", "render", "layers"));
    List<JsonValue> layers = root.get("layers").items(Flame.MAX_LAYERS);
    if (isSummed(layers.getFirst())) {
      throw layers.getFirst().mistake("The lowest layer has none below it to be summed with.");
    }
    double[] background = colour(root.get("background"), 3);
    return new Flame(
        root.get("aspect")
            .number(aspect -> aspect >= 1 / MAX_ASPECT && aspect <= MAX_ASPECT, "from 1e-6 to 1e6"),
        root.find("tone_size")
            .map(size -> size.whole(1, MAX_TONE_SIZE))
            .orElse(Flame.DEFAULT_TONE_SIZE),
        Rgba.opaque(background[0], background[1], background[2]),
        layers.stream().map(FlameJsonReader::layer).toList(),
        root.find("render").map(FlameJsonReader::hints).orElse(null));
  }

  private static RenderHints hints(JsonValue hints) {
    return new RenderHints(
        new Size(
            hints.get("width").whole(1, RenderHints.MAX_SIDE),
            hints.get("height").whole(1, RenderHints.MAX_SIDE)),
        hints.get("quality").atLeast(0),
        hints.get("supersample").whole(1, RenderHints.MAX_SUPERSAMPLE),
        hints.get("filter").word(Filter.class),
        hints
            .get("filter_width")
            .between(RenderHints.MIN_FILTER_WIDTH, RenderHints.MAX_FILTER_WIDTH),
        hints.get("density_radius").between(0, RenderHints.MAX_DENSITY_RADIUS));
  }

  private static Layer layer(JsonValue layer) {
    layer.rejectMisspelt(
        List.of(
            "beta",
            "palette",
            "exposure",
            "white",
            "tone",
            "summed",
            "final",
            "generators",
            "final_generators",
            "motif",
            "fade",
            "copies"));
    Coloring coloring = coloring(layer);
    List<Generator> generators =
        layer.get("generators").items(Layer.MAX_GENERATORS).stream()
            .map(each -> generator(each, coloring, false))
            .toList();
    if (generators.stream().allMatch(generator -> generator.weight() == 0)) {
      throw layer.mistake("Every generator's weight is 0. Give one a weight above 0.");
    }
    return new Layer(
        coloring,
        tone(layer),
        affine(layer.get("final")),
        generators,
        layer.find("final_generators").stream()
            .flatMap(finals -> finals.items(Layer.MAX_FINALS).stream())
            .map(each -> generator(each, coloring, true))
            .toList(),
        layer.find("copies").map(list -> copies(layer, list)).orElse(null));
  }

  private static Copies copies(JsonValue layer, JsonValue list) {
    Copies copies =
        new Copies(
            layer.find("motif").map(JsonValue::text).orElse("motif"),
            layer.find("fade").map(fade -> fade.atLeast(0)).orElse(0.0),
            list.items(Copies.MAX).stream().map(FlameJsonReader::copy).toList());
    if (copies.totalWeight() == 0) {
      throw list.mistake("Every copy's weight is 0. Give one a weight above 0.");
    }
    return copies;
  }

  private static Copy copy(JsonValue copy) {
    copy.rejectMisspelt(List.of("weight", "affine", "opacity", "colors"));
    List<Rgba> colors =
        copy.get("colors").tuple(2).stream().map(FlameJsonReader::paletteColor).toList();
    return new Copy(
        copy.get("weight").atLeast(0),
        affine(copy.get("affine")),
        opacity(copy),
        colors.getFirst(),
        colors.getLast());
  }

  private static double opacity(JsonValue owner) {
    return owner.find("opacity").map(opacity -> opacity.between(0, 1)).orElse(1.0);
  }

  private static Coloring coloring(JsonValue layer) {
    if (layer.find("palette").isEmpty()) {
      return new Coloring.Blended(layer.get("beta").number(beta -> beta > 1, "above 1"));
    }
    refuseBeside("palette", layer, "beta");
    JsonValue palette = layer.get("palette");
    palette.rejectMisspelt(List.of("colors", "blend"));
    List<Rgba> colors =
        palette.get("colors").items(Palette.SIZE).stream()
            .map(FlameJsonReader::paletteColor)
            .toList();
    return Palette.through(colors, palette.find("blend").map(JsonValue::flag).orElse(false));
  }

  private static Rgba paletteColor(JsonValue color) {
    if (color.isList()) {
      return Rgba.of(colour(color, 4), 0);
    }
    String text = color.text();
    try {
      return Rgba.parse(text);
    } catch (InputException e) {
      throw color.mistake(String.valueOf(e.getMessage()));
    }
  }

  private static boolean isSummed(JsonValue layer) {
    return layer.find("summed").map(JsonValue::flag).orElse(false);
  }

  private static Tone tone(JsonValue layer) {
    if (isSummed(layer)) {
      refuseBeside("summed", layer, "exposure", "white", "tone");
      return new Tone.Summed();
    }
    double exposure = layer.get("exposure").atLeast(0);
    if (layer.find("tone").isEmpty()) {
      return new Tone.Painted(exposure, layer.get("white").number(white -> white > 0, "above 0"));
    }
    refuseBeside("tone", layer, "white");
    JsonValue tone = layer.get("tone");
    tone.rejectMisspelt(
        List.of("brightness", "gamma", "gamma_threshold", "vibrancy", "highlight_power"));
    return new Tone.Flam3(
        exposure,
        tone.get("brightness").atLeast(0),
        tone.get("gamma").atLeast(Tone.Flam3.MIN_GAMMA),
        tone.get("gamma_threshold").atLeast(0),
        tone.get("vibrancy").number(),
        tone.get("highlight_power").number());
  }

  private static void refuseBeside(String given, JsonValue owner, String... others) {
    for (String other : others) {
      if (owner.find(other).isPresent()) {
        throw owner.mistake("'" + other + "' does nothing beside '" + given + "'. Remove one.");
      }
    }
  }

  private static Generator generator(JsonValue generator, Coloring coloring, boolean isFinal) {
    generator.rejectMisspelt(
        List.of(
            "weight", "affine", "variations", "post", "color", "color_speed", "opacity", "chaos"));
    GeneratorColor color =
        coloring instanceof Palette
            ? new PaletteIndex(
                generator.get("color").number(), generator.get("color_speed").number())
            : Rgba.of(colour(generator.get("color"), 4), 0);
    return new Generator(
        isFinal ? 0 : generator.get("weight").atLeast(0),
        affine(generator.get("affine")),
        generator.get("variations").fields().entrySet().stream()
            .map(field -> term(field.getKey(), field.getValue()))
            .toList(),
        generator.find("post").map(FlameJsonReader::affine).orElse(null),
        color,
        opacity(generator),
        generator.find("chaos").stream()
            .flatMap(chaos -> chaos.items(Layer.MAX_GENERATORS).stream())
            .map(factor -> factor.atLeast(0))
            .toList());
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
    return list.tuple(channels).stream().mapToDouble(part -> part.between(0, 1)).toArray();
  }
}
