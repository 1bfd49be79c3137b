package flamesweep.internal.flame.flam3;

import static flamesweep.internal.flame.flam3.Element.HUGE;

import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.flam3.Xform;
import flamesweep.internal.kernels.flam3.XformPicker;
import flamesweep.internal.render.scene.Flam3Scene;
import flamesweep.internal.render.scene.Flam3Tone;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads one flame. What it leaves out has flam3's default. */
final class GenomeReader {
  private static final int MAX_FINALS = 16;

  private final Element flame;
  private final Findings findings;
  private final boolean isJWildfire;

  private GenomeReader(Element flame, Findings findings) {
    this.flame = flame;
    this.findings = findings;
    isJWildfire = flame.has("cam_zoom") || flame.word("version").startsWith("jwildfire");
  }

  static Genome read(Element flame, Findings findings) {
    return new GenomeReader(flame, findings).genome();
  }

  private Genome genome() {
    FlameAttributes.review(flame, findings);
    Camera camera = Camera.read(flame);
    Flam3Tone.Look look =
        new Flam3Tone.Look(
            flame.number("brightness", 4, 0, HUGE),
            flame.number("gamma", 4, 0.01, HUGE),
            flame.number("gamma_threshold", 0.01, 0, HUGE),
            flame.number("vibrancy", 1),
            flame.number("highlight_power", -1));
    return new Genome(camera, look, layers(), settings(camera.size()));
  }

  private List<Genome.Part> layers() {
    List<Element> layers = flame.children("layer");
    if (layers.isEmpty()) {
      return List.of(new Genome.Part(attractor(flame, 1), 1));
    }
    if (layers.size() > Flame.MAX_LAYERS) {
      throw flame.mistake(
          "It has " + layers.size() + " layers; the limit is " + Flame.MAX_LAYERS + ".");
    }
    List<Genome.Part> visible = new ArrayList<>();
    for (Element layer : layers) {
      if (layer.number("visible", 1) != 0) {
        FlameAttributes.review(layer, findings);
        visible.add(
            new Genome.Part(
                attractor(layer, layer.number("weight", 1, 0, HUGE)),
                layer.number("density", 1, 0, 1)));
      }
    }
    if (visible.isEmpty()) {
      throw flame.mistake("None of its layers is visible.");
    }
    return visible;
  }

  /** JWildfire's weight of a layer scales its colours, and not its density. */
  private Attractor attractor(Element owner, double weight) {
    List<Xform> xforms = new ArrayList<>();
    List<Xform> finals = new ArrayList<>();
    for (Element child : owner.children) {
      switch (child.name) {
        case "xform" ->
            xforms.add(solo(XformReader.read(child, xforms.size(), findings), xforms.size()));
        case "symmetry" ->
            XformReader.symmetry(child, findings)
                .forEach(added -> xforms.add(solo(added, xforms.size())));
        case "finalxform" -> finalXform(child, xforms.size()).ifPresent(finals::add);
        case "color", "colors", "palette" -> {}
        default -> findings.minor("<" + child.name + ">");
      }
      if (xforms.size() > Layer.MAX_GENERATORS || finals.size() > MAX_FINALS) {
        throw owner.mistake(
            "The limits are "
                + Layer.MAX_GENERATORS
                + " xforms and "
                + MAX_FINALS
                + " final xforms.");
      }
    }
    if (xforms.stream().allMatch(xform -> xform.weight() == 0)) {
      throw owner.mistake("It has no xform with a weight above 0, so there is nothing to draw.");
    }
    for (int i = 0; i < xforms.size(); i++) {
      if (xforms.get(i).weight() > 0
          && Arrays.stream(XformPicker.weightsAfter(xforms.get(i), xforms)).sum() == 0) {
        findings.unsupported("the chaos of xform " + (i + 1) + ", which lets no xform follow it");
      }
    }
    return new Attractor(
        xforms,
        finals,
        palette(owner)
            .times(
                weight * flame.number("balancing_red", 1, 0, HUGE),
                weight * flame.number("balancing_green", 1, 0, HUGE),
                weight * flame.number("balancing_blue", 1, 0, HUGE)));
  }

  private Xform solo(Xform xform, int index) {
    double solo = flame.number("soloxform", -1);
    return solo < 0 || solo == index ? xform : xform.withOpacity(0);
  }

  private Optional<Xform> finalXform(Element element, int index) {
    if (element.number("enabled", 1) == 0) {
      return Optional.empty();
    }
    Xform xform = XformReader.read(element, index, findings);
    if (xform.terms().isEmpty() && findings.hasUnsupported()) {
      // With its variations left out, it would gather the whole picture in one point.
      return Optional.empty();
    }
    // JWildfire's final xforms change no colour unless they are told to.
    return Optional.of(isJWildfire && !element.has("color_type") ? xform.withColorSpeed(0) : xform);
  }

  private Palette palette(Element owner) {
    if (!flame.word("palette_mode").matches("|step|linear")) {
      findings.minor("palette_mode " + Quoted.of(flame.word("palette_mode")));
    }
    Optional<List<Rgba>> colors = Palettes.read(owner);
    if (owner.children("palette").stream().anyMatch(palette -> palette.has("index0"))) {
      findings.unsupported("a blend of two numbered palettes");
    } else if (colors.isEmpty() && flame.number("palette", -1) == -1) {
      findings.unsupported("a missing palette (white would stand in for it)");
    }
    return colors
        .map(given -> new Palette(given, flame.word("palette_mode").equals("linear")))
        .orElse(Palette.WHITE);
  }

  private RenderSettings settings(Size size) {
    double zoom = Camera.zoom(flame);
    double asked = flame.number("quality", 1, 0, HUGE) * zoom * zoom * (double) size.pixels();
    long least = Flam3Scene.leastSamplesAt(size);
    return RenderSettings.of(size.aspect(), background())
        .withSize(size)
        .withSamples(Math.min(RenderSettings.MAX_SAMPLES, Math.max((long) asked, least)))
        .withQuality(
            new Quality(
                (int)
                    capped(
                        flame.lastOf("oversample", "supersample").orElse("oversample"),
                        1,
                        1,
                        Quality.MAX_SUPERSAMPLE),
                filter(),
                capped("filter", 0.5, 0.01, 8),
                flame.number("enable_de", 1) == 0 ? 0 : capped("estimator_radius", 9, 0, 20),
                false));
  }

  /** A setting of quality, kept within what the renderer takes. */
  private double capped(String key, double absent, double least, double most) {
    double value = flame.number(key, absent, 0, HUGE);
    if (value > most) {
      findings.minor(key + " above " + (int) most);
    }
    return Math.clamp(value, least, most);
  }

  private Rgba background() {
    String key = flame.has("background") ? "background" : "background_ul";
    double[] rgb = flame.has(key) ? flame.numbers(key, 3) : new double[3];
    // Early versions of Apophysis count to 255.
    double full = Arrays.stream(rgb).anyMatch(level -> level > 2) ? 255 : 1;
    Arrays.setAll(rgb, i -> Math.clamp(rgb[i] / full, 0, 1));
    return Rgba.opaque(rgb[0], rgb[1], rgb[2]);
  }

  private Filter filter() {
    String shape = flame.word("filter_shape");
    return switch (shape) {
      case "", "gaussian" -> Filter.GAUSSIAN;
      case "box" -> Filter.BOX;
      case "triangle" -> Filter.TRIANGLE;
      case "mitchell" -> Filter.MITCHELL;
      case "lanczos3" -> Filter.LANCZOS;
      default -> {
        findings.minor("filter_shape " + Quoted.of(shape));
        yield Filter.GAUSSIAN;
      }
    };
  }
}
