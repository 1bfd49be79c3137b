package flamesweep.internal.flame;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.InputException;
import java.util.Arrays;

/** Reads and writes the flame file. */
public final class FlameJson {
  public static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private FlameJson() {}

  public static String write(Flame flame) {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("aspect", flame.aspect())
            .put("tone_size", flame.toneSize());
    put(root, "background", Arrays.copyOf(flame.background().toArray(), 3));
    ArrayNode layers = root.putArray("layers");
    for (Layer layer : flame.layers()) {
      ObjectNode node =
          layers
              .addObject()
              .put("beta", layer.beta())
              .put("exposure", layer.exposure())
              .put("white", layer.white());
      put(node, "final", layer.finalTransform().toArray());
      ArrayNode generators = node.putArray("generators");
      layer.generators().forEach(generator -> write(generator, generators.addObject()));
    }
    return root.toString();
  }

  private static void write(Generator generator, ObjectNode node) {
    put(node.put("weight", generator.weight()), "affine", generator.affine().toArray());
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
    put(node, "color", generator.color().toArray());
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
