package flamesweep.internal.render.export;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.flame.flam3.Element;
import flamesweep.internal.flame.flam3.Palettes;
import flamesweep.internal.flame.flam3.XformReader;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.render.scene.Scene;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Writes a flame as a .flame file: the same shape and framing, and the nearest colours and tone.
 */
public final class Flam3Export {
  /** The picture's longer side is the multiple of the flame's tone size that is nearest to this. */
  private static final int SIDE = 1200;

  private static final int MOST_ENLARGEMENT = 4;
  private static final int QUALITY = 500;

  private Flam3Export() {}

  /**
   * The file's text. It tells {@code notes} what differs.
   *
   * @throws InputException if the scene is not a flame
   */
  public static String write(Scene scene, Consumer<String> notes) {
    return write(scene, notes, _ -> {});
  }

  /** Also tells {@code progress} the share of the layers that is fitted. */
  public static String write(Scene scene, Consumer<String> notes, DoubleConsumer progress) {
    if (scene instanceof Flam3Scene) {
      return scene.source().text();
    }
    if (!(scene instanceof FlameScene ours)) {
      throw new InputException(
          "Only a flame can be written as a .flame file, and this is not one.");
    }
    Flame flame = ours.flame();
    Element file = new Element("flames").set("name", "flamesweep");
    for (int i = 0; i < flame.layers().size(); i++) {
      progress.accept((double) i / flame.layers().size());
      file.children.add(flame(flame, i));
    }
    progress.accept(1);
    notes.accept(
        "The shape and framing are exact. The colours and tone are fitted, and differ: flam3 has one palette and no translucent colours.");
    if (flame.layers().size() > 1) {
      notes.accept(
          "flam3 has no layers, so the file holds "
              + flame.layers().size()
              + " flames, the bottom layer first, each alone on the background.");
    }
    if (flame.layers().stream()
        .flatMap(layer -> layer.generators().stream())
        .anyMatch(generator -> uses(generator, Variation.RADIAL_POWER))) {
      notes.accept(
          "radial_power is written as julian (or juliascope) of power 1, which is the same map.");
    }
    return file.toXml();
  }

  private static Element flame(Flame flame, int index) {
    Layer layer = flame.layers().get(index);
    int toneSide = Math.min(flame.toneSize(), SIDE);
    int enlargement = Math.clamp(Math.round((double) SIDE / toneSide), 1, MOST_ENLARGEMENT);
    Size size = Size.withLongerSide(toneSide * enlargement, flame.aspect());
    Rgba background = flame.background();
    ToneFit.Result tone = ToneFit.of(layer, background, size, enlargement);
    PaletteFit colors = PaletteFit.of(layer);
    // flam3 has no exposure, but divides the density by the frame's area. So the final xform
    // shrinks the plane until that area is right, and the camera enlarges it again.
    double scale = Math.rint(Math.sqrt((double) size.pixels() * tone.exposure()) * 100) / 100;
    double shrink = size.longerSide() / (2 * scale);
    Element element =
        new Element("flame")
            .set("name", "layer_" + (index + 1))
            .set("time", index)
            .set("size", size.width(), size.height())
            .set("center", 0, 0)
            .set("scale", scale)
            .set("quality", QUALITY)
            .set("oversample", 1)
            .set("filter", 0)
            .set("estimator_radius", 0)
            .set("background", rounded(background.red(), background.green(), background.blue()))
            .set("brightness", rounded(tone.look().brightness()))
            .set("gamma", rounded(tone.look().gamma()))
            .set("gamma_threshold", tone.look().threshold())
            .set("vibrancy", tone.look().vibrancy())
            .set("highlight_power", tone.look().highlightPower());
    for (int g = 0; g < layer.generators().size(); g++) {
      element.children.add(
          xform(layer.generators().get(g), colors.colors()[g], colors.speeds()[g]));
    }
    element.children.add(
        colored(new Element("finalxform"), 0, 0)
            .set("linear", 1)
            .set(
                "coefs",
                coefs(new Affine(shrink, 0, 0, 0, shrink, 0).after(layer.camera()))));
    element.children.add(
        Palettes.write(colors.palette().stream().map(tone::paletteColor).toList()));
    return element;
  }

  private static Element xform(Generator generator, double color, double speed) {
    Element xform =
        colored(new Element("xform").set("weight", rounded(generator.weight())), color, speed);
    for (Term given : generator.terms()) {
      Term term = given.variation() == Variation.RADIAL_POWER ? asRoot(given, generator) : given;
      xform.set(term.variation().flameName(), rounded(term.weight()));
      List<String> keys = XformReader.parameterKeys(term.variation());
      for (int i = 0; i < keys.size(); i++) {
        xform.set(keys.get(i), rounded(term.parameters().get(i)));
      }
    }
    xform.set("coefs", coefs(generator.affine()));
    Affine post = generator.post();
    return post == null ? xform : xform.set("post", coefs(post));
  }

  /** Apophysis knows the speed only as symmetry. */
  private static Element colored(Element xform, double color, double speed) {
    return xform
        .set("color", rounded(color))
        .set("symmetry", rounded(1 - 2 * speed))
        .set("color_speed", rounded(speed));
  }

  /** An xform names each variation once, so this takes whichever of the two roots is free. */
  private static Term asRoot(Term radialPower, Generator generator) {
    Variation root =
        Stream.of(Variation.JULIAN, Variation.JULIASCOPE)
            .filter(variation -> !uses(generator, variation))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "A generator that sums radial_power, julian and juliascope has no form in a .flame file. Export it as .json."));
    return new Term(
        root, radialPower.weight(), List.of(1.0, 1 - radialPower.parameters().getFirst()));
  }

  private static boolean uses(Generator generator, Variation variation) {
    return generator.terms().stream().anyMatch(term -> term.variation() == variation);
  }

  private static double[] coefs(Affine map) {
    return rounded(map.a(), map.d(), map.b(), map.e(), map.c(), map.f());
  }

  /** To more digits than the floats that drew the flame hold. */
  private static double[] rounded(double... numbers) {
    return Arrays.stream(numbers)
        .map(number -> new BigDecimal(number, new MathContext(9)).doubleValue())
        .toArray();
  }
}
