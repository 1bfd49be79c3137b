package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes flames of palettes and flam3's tone as a .flame file, which holds them exactly. */
public final class Flam3Writer {
  private static final int SIDE = 1200;
  private static final int QUALITY = 500;

  /** A camera this near to the flame's own, in units of the frame, needs no correction. */
  private static final double SAME_PLACE = 1e-7;

  private final Flame flame;
  private final Consumer<String> notes;

  private Flam3Writer(Flame flame, Consumer<String> notes) {
    this.flame = flame;
    this.notes = notes;
  }

  /** Whether these layers, which are toned together, are one flame in flam3's terms. */
  public static boolean holds(List<Layer> group) {
    return group.getFirst().tone() instanceof Tone.Flam3
        && group.stream().allMatch(layer -> layer.coloring() instanceof Palette);
  }

  /**
   * The file's text. It tells {@code notes} what flam3 itself lacks.
   *
   * @param flames by name; the layers of each are one group that the file {@link #holds}
   */
  public static String write(Map<String, Flame> flames, Consumer<String> notes) {
    Set<String> told = new LinkedHashSet<>();
    Element file = new Element("flames").set("name", "flamesweep");
    flames.forEach(
        (name, flame) -> {
          Element element =
              new Element("flame").set("name", name).set("time", file.children.size());
          file.children.add(new Flam3Writer(flame, told::add).fill(element));
        });
    told.forEach(notes);
    return file.toXml();
  }

  private Element fill(Element element) {
    Tone.Flam3 tone = (Tone.Flam3) flame.layers().getFirst().tone();
    RenderHints hints =
        Objects.requireNonNullElse(
            flame.hints(),
            new RenderHints(
                Size.withLongerSide(SIDE, flame.aspect()), QUALITY, 2, Filter.GAUSSIAN, 0.5, 0));
    // Files have opaque palettes as a rule, and colours above 1 where they need them.
    double alpha =
        flame.layers().stream()
            .flatMap(layer -> ((Palette) layer.coloring()).colors().stream())
            .mapToDouble(Rgba::alpha)
            .reduce(Double.MIN_NORMAL, Math::max);
    Camera camera =
        Camera.nearest(
            flame.layers().getFirst().camera(),
            hints.size(),
            Math.clamp(1 / (alpha * tone.exposure()), 1 / Element.HUGE, Element.HUGE));
    Rgba background = flame.background();
    element
        .set("size", hints.size().width(), hints.size().height())
        .setRounded("center", camera.centerX(), camera.centerY())
        .setRounded("scale", camera.scale())
        .setRounded("rotate", camera.degrees())
        .setRounded("quality", hints.quality())
        .set("oversample", hints.supersample())
        .setRounded("filter", hints.filterWidth())
        .set(
            "filter_shape",
            hints.filter() == Filter.LANCZOS ? "lanczos3" : JsonValue.wordFor(hints.filter()))
        .setRounded("estimator_radius", hints.densityRadius())
        .setRounded("background", background.red(), background.green(), background.blue())
        .setRounded("brightness", tone.brightness())
        .setRounded("gamma", tone.gamma())
        .setRounded("gamma_threshold", tone.threshold())
        .setRounded("vibrancy", tone.vibrancy())
        .setRounded("highlight_power", tone.highlightPower())
        .set(
            "palette_mode",
            ((Palette) flame.layers().getFirst().coloring()).blends() ? "linear" : "step");
    for (Layer layer : flame.layers()) {
      Element owner = element;
      if (flame.layers().size() > 1) {
        notes.accept("Its layers are summed, which JWildfire reads and flam3 does not.");
        owner = new Element("layer");
        element.children.add(owner);
      }
      addXforms(layer, camera, owner);
      owner.children.addAll(
          Palettes.writeExactly(((Palette) layer.coloring()).times(1 / alpha).colors()));
    }
    return element;
  }

  private void addXforms(Layer layer, Camera camera, Element owner) {
    for (Generator generator : layer.generators()) {
      Element xform =
          fill(new Element("xform").setRounded("weight", generator.weight()), generator);
      if (generator.hasChaos()) {
        xform.setRounded(
            "chaos", generator.chaos().stream().mapToDouble(factor -> factor).toArray());
      }
      owner.children.add(xform);
    }
    List<Generator> finals = finalsBefore(camera, layer);
    if (finals.size() > 1) {
      notes.accept("It has several final xforms, which JWildfire reads and flam3 does not.");
    }
    finals.forEach(each -> owner.children.add(fill(new Element("finalxform"), each)));
  }

  /**
   * flam3's camera cannot stretch, and its scale also sets the exposure. So the last final xform
   * does whatever else the layer's own camera does.
   */
  private static List<Generator> finalsBefore(Camera camera, Layer layer) {
    List<Generator> finals = new ArrayList<>(layer.finals());
    double[] wanted = layer.camera().toArray();
    double[] given = camera.toFrame().toArray();
    double size = Math.sqrt(Math.abs(layer.camera().determinant()));
    if (IntStream.range(0, 6)
        .allMatch(i -> Math.abs(wanted[i] - given[i]) <= SAME_PLACE * (i % 3 == 2 ? 1 : size))) {
      return finals;
    }
    Affine rest = camera.toFrame().inverse().after(layer.camera());
    if (finals.isEmpty() || finals.getLast().opacity() < 1) {
      finals.add(Generator.linear(0, rest, PaletteIndex.UNCHANGED));
    } else {
      Generator last = finals.removeLast();
      Affine post = Objects.requireNonNullElse(last.post(), Affine.IDENTITY);
      finals.add(last.withMap(last.affine(), last.terms(), rest.after(post)));
    }
    return finals;
  }

  private Element fill(Element xform, Generator generator) {
    PaletteIndex color = (PaletteIndex) generator.color();
    // Apophysis knows the speed only as symmetry.
    xform
        .setRounded("color", color.index())
        .setRounded("symmetry", 1 - 2 * color.speed())
        .setRounded("color_speed", color.speed());
    if (generator.opacity() != 1) {
      xform.setRounded("opacity", generator.opacity());
    }
    for (Term given : generator.terms()) {
      Term term = given.variation() == Variation.RADIAL_POWER ? asRoot(given, generator) : given;
      xform.setRounded(term.variation().flameName(), term.weight());
      List<String> keys = XformReader.parameterKeys(term.variation());
      for (int i = 0; i < keys.size(); i++) {
        xform.setRounded(keys.get(i), term.parameters().get(i));
      }
    }
    xform.setRounded("coefs", coefs(generator.affine()));
    Affine post = generator.post();
    return post == null ? xform : xform.setRounded("post", coefs(post));
  }

  /** An xform names each variation once, so this takes whichever of the two roots is free. */
  private Term asRoot(Term radialPower, Generator generator) {
    notes.accept(
        "radial_power is written as julian (or juliascope) of power 1, which is the same map.");
    Variation root =
        Stream.of(Variation.JULIAN, Variation.JULIASCOPE)
            .filter(
                variation ->
                    generator.terms().stream().noneMatch(term -> term.variation() == variation))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "A generator that sums radial_power, julian and juliascope has no form in a .flame file. Export it as .json."));
    return new Term(
        root, radialPower.weight(), List.of(1.0, 1 - radialPower.parameters().getFirst()));
  }

  /** Files list the matrix by columns. */
  private static double[] coefs(Affine map) {
    return new double[] {map.a(), map.d(), map.b(), map.e(), map.c(), map.f()};
  }
}
