package flamesweep.internal.kernels;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.GeneratorColor;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Small flames that each use a part of the model beyond blended colours and the painted tone. */
public enum Feature {
  PALETTE,
  BLENDED_PALETTE,
  CLIPPED_HIGHLIGHTS,
  CHAOS,
  OPACITY,
  SPHERICAL_FINAL,
  CHAINED_FINALS,
  PARTIAL_FINAL,
  LOST_POINTS,
  SUMMED_LAYERS,
  PAINTED_PALETTE,
  BLENDED_WITH_ALL,
  LIGHT_OVER_PAINT;

  private static final Tone.Flam3 LIGHT = new Tone.Flam3(0.4, 1.5, 2.2, 0.3, 0.7, 0.8);

  public Flame flame() {
    Flame painted = Fixtures.flameWith(Variation.DISC);
    Layer plain = painted.layers().getFirst();
    Layer lit = withPalette(plain, this == BLENDED_PALETTE);
    Generator spherical = finalOf(Variation.SPHERICAL, new PaletteIndex(0.8, 0.2));
    return painted.withLayers(
        switch (this) {
          case PALETTE, BLENDED_PALETTE -> List.of(lit);
          case CLIPPED_HIGHLIGHTS -> List.of(lit.withTone(new Tone.Flam3(0.4, 2, 1.5, 0, 1, -0.4)));
          case CHAOS -> List.of(withChaos(lit));
          case OPACITY -> List.of(withOpacities(lit));
          case SPHERICAL_FINAL -> List.of(lit.withFinals(List.of(spherical)));
          case CHAINED_FINALS ->
              List.of(
                  lit.withFinals(
                      List.of(spherical, finalOf(Variation.JULIA, new PaletteIndex(0.1, 0.3)))));
          case PARTIAL_FINAL -> List.of(lit.withFinals(List.of(spherical.withOpacity(0.6))));
          case LOST_POINTS -> {
            List<Generator> generators = new ArrayList<>(lit.generators());
            generators.add(
                Generator.linear(0.3, Affine.translation(1e11, 0), new PaletteIndex(0.5, 0.5)));
            yield List.of(lit.withGenerators(generators).withFinals(List.of(spherical)));
          }
          case SUMMED_LAYERS ->
              List.of(lit, lit.withTone(new Tone.Summed()).withCamera(Affine.rotation(2)));
          case PAINTED_PALETTE -> List.of(lit.withTone(plain.tone()));
          case BLENDED_WITH_ALL ->
              List.of(
                  withOpacities(withChaos(plain))
                      .withTone(LIGHT)
                      .withFinals(List.of(spherical.withColor(new Rgba(0.9, 0.8, 0.1, 0.6)))));
          case LIGHT_OVER_PAINT -> List.of(plain, lit.withCamera(Affine.rotation(2)));
        });
  }

  private static Layer withPalette(Layer plain, boolean blends) {
    List<Rgba> colors =
        IntStream.range(0, Palette.SIZE)
            .mapToObj(
                i ->
                    new Rgba(
                        0.9 - i / 320.0,
                        0.1 + 0.7 * Math.sin(i / 90.0),
                        0.1 + i / 320.0,
                        0.95 - i / 2000.0))
            .toList();
    List<Generator> generators =
        IntStream.range(0, 3)
            .mapToObj(
                g ->
                    plain
                        .generators()
                        .get(g)
                        .withColor(new PaletteIndex(0.05 + 0.45 * g, 0.7 - 0.1 * g)))
            .toList();
    return new Layer(new Palette(colors, blends), LIGHT, plain.camera(), generators, List.of());
  }

  private static Layer withChaos(Layer layer) {
    List<List<Double>> chaos = List.of(List.of(0.0, 2.0), List.of(), List.of(1.0, 0.3, 1.5));
    List<Generator> generators = new ArrayList<>();
    for (Generator g : layer.generators()) {
      generators.add(
          new Generator(
              g.weight(),
              g.affine(),
              g.terms(),
              g.post(),
              g.color(),
              1,
              chaos.get(generators.size())));
    }
    return layer.withGenerators(generators);
  }

  private static Layer withOpacities(Layer layer) {
    double[] opacities = {0.7, 0, 1};
    return layer.withGenerators(
        IntStream.range(0, 3)
            .mapToObj(g -> layer.generators().get(g).withOpacity(opacities[g]))
            .toList());
  }

  private static Generator finalOf(Variation variation, GeneratorColor color) {
    return new Generator(
        0,
        new Affine(0.9, 0.2, 1.3, -0.1, 0.8, 0.9),
        List.of(Term.of(variation, 0.9)),
        new Affine(1, 0.1, -0.5, 0, 0.9, -0.3),
        color);
  }
}
