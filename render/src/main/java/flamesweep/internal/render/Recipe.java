package flamesweep.internal.render;

import flamesweep.internal.render.scene.Light;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Style;
import flamesweep.internal.render.scene.View;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * What a PNG carries, so that it can be rendered again from itself. A proof carries that of its
 * whole print.
 */
public record Recipe(SceneSource source, RenderSettings settings, int depth, double dpi) {
  private static final int FORMAT = 1;

  public String toJson() {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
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
            .put("filter", JsonValue.wordFor(settings.quality().filter()))
            .put("filter_width", settings.quality().filterWidth())
            .put("density_radius", settings.quality().densityRadius())
            .put("keep_tone", settings.quality().keepTone())
            .put("style", JsonValue.wordFor(settings.style()))
            .put("layer", settings.layer())
            .put("depth", depth)
            .put("dpi", dpi);
    Arrays.stream(settings.background().toArray()).forEach(root.putArray("background")::add);
    Light light = settings.light();
    if (!light.equals(Light.UNCHANGED)) {
      root.put("brightness", light.brightness())
          .put("hue", light.hue())
          .put("gamma", light.gamma())
          .put("vibrancy", light.vibrancy())
          .put("highlights", light.highlights())
          .put("glow", light.glow());
    }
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
    int format = readPart(() -> parse(json).get("format").whole(1, Integer.MAX_VALUE));
    if (format > FORMAT) {
      throw new InputException(
          "Its settings have format "
              + format
              + ", and this version reads up to "
              + FORMAT
              + ". Use a newer flamesweep.");
    }
    return readPart(() -> read(parse(json)));
  }

  private static JsonValue parse(String json) {
    return JsonValue.parse(json, "The recipe");
  }

  private static <T> T readPart(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InputException e) {
      throw new InputException(
          "The settings that it carries are damaged. Use the flame file or the sweep that it came from.",
          e);
    }
  }

  private static Recipe read(JsonValue root) {
    return new Recipe(
        new SceneSource(
            root.get("text").text(),
            root.find("flame").map(JsonValue::text).orElse(null),
            root.find("ignore_unsupported").map(JsonValue::flag).orElse(false)),
        settings(root),
        root.get("depth").whole(1, Integer.MAX_VALUE),
        root.get("dpi").number());
  }

  private static RenderSettings settings(JsonValue root) {
    return new RenderSettings(
        new Size(
            root.get("width").whole(1, RenderSettings.MAX_SIDE),
            root.get("height").whole(1, RenderSettings.MAX_SIDE)),
        root.get("samples").longWhole(),
        root.get("seed").longWhole(),
        new View(
            root.get("zoom").number(),
            root.get("center_x").number(),
            root.get("center_y").number()),
        root.get("exposure").number(),
        Rgba.of(
            root.get("background").tuple(4).stream().mapToDouble(JsonValue::number).toArray(), 0),
        new Quality(
            root.get("supersample").whole(0, Quality.MAX_SUPERSAMPLE),
            root.get("filter").word(Filter.class),
            root.get("filter_width").number(),
            root.get("density_radius").number(),
            root.get("keep_tone").flag()),
        root.get("style").word(Style.class),
        root.find("layer").map(layer -> layer.whole(0, Integer.MAX_VALUE)).orElse(null),
        light(root),
        null);
  }

  private static Light light(JsonValue root) {
    return new Light(
        root.find("brightness").map(JsonValue::number).orElse(Light.UNCHANGED.brightness()),
        root.find("hue").map(JsonValue::number).orElse(Light.UNCHANGED.hue()),
        root.find("gamma").map(JsonValue::number).orElse(null),
        root.find("vibrancy").map(JsonValue::number).orElse(null),
        root.find("highlights").map(JsonValue::number).orElse(null),
        root.find("glow").map(JsonValue::number).orElse(Light.UNCHANGED.glow()));
  }
}
