package flamesweep.internal.render;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Style;
import flamesweep.internal.render.scene.View;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What a PNG carries, so that it can be rendered again from itself. */
public record Recipe(SceneSource source, RenderSettings settings, int depth, double dpi) {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  public String toJson() {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("width", settings.size().width())
            .put("height", settings.size().height())
            .put("samples", settings.samples())
            .put("seed", settings.seed())
            .put("zoom", settings.view().zoom())
            .put("center_x", settings.view().centerX())
            .put("center_y", settings.view().centerY())
            .put("exposure", settings.exposure())
            .put("supersample", settings.quality().supersample())
            .put("filter", nameOf(settings.quality().filter()))
            .put("filter_width", settings.quality().filterWidth())
            .put("density_radius", settings.quality().densityRadius())
            .put("keep_tone", settings.quality().keepTone())
            .put("style", nameOf(settings.style()))
            .put("layer", settings.layer())
            .put("depth", depth)
            .put("dpi", dpi);
    Arrays.stream(settings.background().toArray()).forEach(root.putArray("background")::add);
    return root.put("flame", source.flame())
        .put("ignore_unsupported", source.ignoreUnsupported())
        .put("text", source.text())
        .toString();
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if it is damaged, or from a later version
   */
  public static Recipe read(String json) {
    try {
      JsonNode root = JSON.readTree(json);
      int format = root.required("format").asInt();
      if (format > FORMAT) {
        throw new InputException(
            "Its settings have format "
                + format
                + ", and this version reads up to "
                + FORMAT
                + ". Use a newer flamesweep.");
      }
      return new Recipe(
          new SceneSource(
              root.required("text").asText(),
              root.path("flame").textValue(),
              root.path("ignore_unsupported").asBoolean()),
          settings(root),
          root.required("depth").asInt(),
          root.required("dpi").asDouble());
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new InputException(
          "The settings that it carries are damaged. Use the flame file or the sweep that it came from.",
          e);
    }
  }

  private static RenderSettings settings(JsonNode root) {
    ToDoubleFunction<String> number = key -> root.required(key).asDouble();
    JsonNode color = root.required("background");
    return new RenderSettings(
        new Size(root.required("width").asInt(), root.required("height").asInt()),
        root.required("samples").asLong(),
        root.required("seed").asLong(),
        new View(
            number.applyAsDouble("zoom"),
            number.applyAsDouble("center_x"),
            number.applyAsDouble("center_y")),
        number.applyAsDouble("exposure"),
        new Rgba(
            color.required(0).asDouble(),
            color.required(1).asDouble(),
            color.required(2).asDouble(),
            color.required(3).asDouble()),
        new Quality(
            root.required("supersample").asInt(),
            Filter.valueOf(constant(root, "filter")),
            number.applyAsDouble("filter_width"),
            number.applyAsDouble("density_radius"),
            root.required("keep_tone").asBoolean()),
        Style.valueOf(constant(root, "style")),
        root.hasNonNull("layer") ? root.path("layer").asInt() : null);
  }

  private static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String constant(JsonNode root, String key) {
    return root.required(key).asText().toUpperCase(Locale.ROOT);
  }
}
