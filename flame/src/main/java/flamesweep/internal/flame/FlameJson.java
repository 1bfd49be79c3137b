package flamesweep.internal.flame;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.JsonValue;
import java.util.Arrays;

/** Reads and writes the flame file. */
public final class FlameJson {
  /** The newest format. A flame that format 1 can hold is written as that. */
  public static final int FORMAT = 2;

  private FlameJson() {}

  public static int formatOf(Flame flame) {
    return flame.hints() == null
            && flame.layers().stream()
                .allMatch(layer -> layer.isPlain() && layer.tone() instanceof Tone.Painted)
        ? 1
        : FORMAT;
  }

  public static String write(Flame flame) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", formatOf(flame))
            .put("aspect", flame.aspect())
            .put("tone_size", flame.toneSize());
    put(root, "background", Arrays.copyOf(flame.background().toArray(), 3));
    if (flame.hints() != null) {
      write(flame.hints(), root.putObject("render"));
    }
    ArrayNode layers = root.putArray("layers");
    flame.layers().forEach(layer -> write(layer, layers.addObject()));
    return root.toString();
  }

  private static void write(RenderHints hints, ObjectNode node) {
    node.put("width", hints.size().width())
        .put("height", hints.size().height())
        .put("quality", hints.quality())
        .put("supersample", hints.supersample())
        .put("filter", JsonValue.wordFor(hints.filter()))
        .put("filter_width", hints.filterWidth())
        .put("density_radius", hints.densityRadius());
  }

  private static void write(Layer layer, ObjectNode node) {
    switch (layer.coloring()) {
      case Coloring.Blended(double beta) -> node.put("beta", beta);
      case Palette palette -> write(palette, node.putObject("palette"));
    }
    switch (layer.tone()) {
      case Tone.Painted tone -> node.put("exposure", tone.exposure()).put("white", tone.white());
      case Tone.Flam3 tone ->
          node.put("exposure", tone.exposure())
              .putObject("tone")
              .put("brightness", tone.brightness())
              .put("gamma", tone.gamma())
              .put("gamma_threshold", tone.threshold())
              .put("vibrancy", tone.vibrancy())
              .put("highlight_power", tone.highlightPower());
      case Tone.Summed() -> node.put("summed", true);
    }
    put(node, "final", layer.camera().toArray());
    ArrayNode generators = node.putArray("generators");
    layer
        .generators()
        .forEach(each -> write(each, generators.addObject().put("weight", each.weight())));
    if (!layer.finals().isEmpty()) {
      ArrayNode finals = node.putArray("final_generators");
      layer.finals().forEach(each -> write(each, finals.addObject()));
    }
    if (layer.copies() != null) {
      write(layer.copies(), node);
    }
  }

  private static void write(Copies copies, ObjectNode layer) {
    layer.put("motif", copies.motif());
    if (copies.fade() > 0) {
      layer.put("fade", copies.fade());
    }
    ArrayNode list = layer.putArray("copies");
    for (Copy copy : copies.list()) {
      ObjectNode node = list.addObject().put("weight", copy.weight());
      put(node, "affine", copy.affine().toArray());
      node.put("opacity", copy.opacity());
      add(copy.from(), node.putArray("colors"));
      add(copy.to(), node.withArrayProperty("colors"));
    }
  }

  private static void add(Rgba color, ArrayNode colors) {
    if (color.fitsHex()) {
      colors.add(color.toHex());
    } else {
      Arrays.stream(color.toArray()).forEach(colors.addArray()::add);
    }
  }

  private static void write(Palette palette, ObjectNode node) {
    ArrayNode colors = node.put("blend", palette.blends()).putArray("colors");
    palette.stops().forEach(color -> add(color, colors));
  }

  private static void write(Generator generator, ObjectNode node) {
    put(node, "affine", generator.affine().toArray());
    ObjectNode variations = node.putObject("variations");
    for (Term term : generator.terms()) {
      ObjectNode numbers =
          variations.putObject(term.variation().flameName()).put("weight", term.weight());
      for (int i = 0; i < term.parameters().size(); i++) {
        numbers.put(term.variation().parameters().get(i), term.parameters().get(i));
      }
    }
    if (generator.post() != null) {
      put(node, "post", generator.post().toArray());
    }
    switch (generator.color()) {
      case Rgba color -> put(node, "color", color.toArray());
      case PaletteIndex(double index, double speed) ->
          node.put("color", index).put("color_speed", speed);
    }
    if (generator.opacity() != 1) {
      node.put("opacity", generator.opacity());
    }
    if (generator.hasChaos()) {
      generator.chaos().forEach(node.putArray("chaos")::add);
    }
  }

  private static void put(ObjectNode node, String name, double[] numbers) {
    Arrays.stream(numbers).forEach(node.putArray(name)::add);
  }

  /**
   * Reads a flame file's text.
   *
   * @throws InputException if it is not a flame
   */
  public static Flame read(String json) {
    return FlameJsonReader.read(json);
  }
}
