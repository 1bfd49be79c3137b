package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.Quoted;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the attributes of a flame or a layer that are not applied, by how much they matter. */
final class FlameAttributes {
  /** A feature that is off while its attributes have the neutral value. */
  private record Feature(String name, String keys, String neutral) {}

  private static final List<Feature> UNSUPPORTED =
      List.of(
          new Feature(
              "a 3D camera", "cam_(pitch|yaw|roll|persp|perspective|dof|pos_[xy]|zdimish)", "0"),
          new Feature("solid rendering", "sld_render_enabled", "0"),
          new Feature("shading", "shading_shading", "flat"),
          new Feature("stereo", "stereo3d_mode", "none"),
          new Feature("post symmetry", "post_symmetry_type", "none"),
          new Feature("blurring", "post_blur_radius|motion_blur_length", "0"),
          new Feature("the channel mixer", "mixer_mode", "off"),
          new Feature("a colour correction", "saturation|fg_opacity", "1"),
          new Feature("a fixed tone scale", "logscale_k2", "0"),
          new Feature("an image", "background_image|gradient_map", ""));

  private static final Pattern APPLIED =
      Pattern.compile(
          "size|center|scale|zoom|cam_zoom|rotate|background(_[ulc][lrc])?|brightness|gamma"
              + "|gamma_threshold|vibrancy|highlight_power|balancing_(red|green|blue)"
              + "|palette|hue|palette_mode|(over|super)sample|filter|filter_shape|quality"
              + "|estimator_radius|enable_de|soloxform|weight|density|visible");

  /** Descriptions, animation, tuning for speed, and the details of features that are off. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "name|version|time|angle|plugins|new_linear|nick|url|notes|id|gen|brood|parents|genebank"
              + "|batches|passes|sub_batch_size|temporal_.*|.*interpolation.*|hsv_rgb_palette_blend"
              + "|frame|frame_count|fps|.*curve_.*|cam_(dof_.*|[xyz]focus|zpos)|new_dof|preserve_z"
              + "|zbuffer_.*|(post_symmetry|post_blur|motion_blur|sld_render|shading|stereo3d|mixer)_.*"
              + "|gradient_map_.*|background_type|estimator_curve|(ai_post|post_optix)_denoiser_.*"
              + "|filter_(indicator|sharpness|low_density)|antialias_radius");

  private FlameAttributes() {}

  static void review(Element element, Findings findings) {
    element.attributes.forEach(
        (key, value) -> {
          Feature feature =
              UNSUPPORTED.stream().filter(each -> key.matches(each.keys)).findFirst().orElse(null);
          if (feature != null) {
            if (!element.isAbsentOr(key, feature.neutral)) {
              findings.unsupported(feature.name + " (" + key + " is " + Quoted.of(value) + ")");
            }
          } else if (key.matches("curves|(overall|red|green|blue)_curve")) {
            if (isBent(element.numbers(key), key.equals("curves") ? 3 : 2)) {
              findings.minor("its tone curves (flam3 draws without them too)");
            }
          } else if (!APPLIED.matcher(key).matches()
              && !HARMLESS.matcher(key).matches()
              && !element.isAbsentOr(key, idleValue(key))) {
            findings.minor(element.spelling(key));
          }
        });
    long backgrounds =
        Stream.of("ul", "ur", "ll", "lr", "cc")
            .map(corner -> Arrays.toString(element.numbers("background_" + corner)))
            .filter(color -> !color.equals("[]"))
            .distinct()
            .count();
    if (backgrounds > 1 && !element.word("background_type").equals("single_color")) {
      findings.unsupported("a background gradient");
    }
  }

  /** The value at which an attribute that we do not apply would do nothing anyway. */
  private static String idleValue(String key) {
    return switch (key) {
      case "fuse" -> "15";
      case "rand_range", "contrast" -> "1";
      case "ai_post_denoiser" -> "none";
      default -> "0";
    };
  }

  /**
   * Whether any of a curve's points, which take {@code stride} numbers each, is off the diagonal.
   */
  private static boolean isBent(double[] points, int stride) {
    return IntStream.range(0, points.length / stride)
        .anyMatch(i -> Math.abs(points[stride * i] - points[stride * i + 1]) > 1e-3);
  }
}
