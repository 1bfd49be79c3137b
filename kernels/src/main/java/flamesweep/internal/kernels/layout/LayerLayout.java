package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Coloring;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where one layer's numbers stand in a flame's flat array, and the structure that training never
 * changes. Its final generators are numbered after the others, and terms through the whole layer.
 *
 * @param layer has the opacities and the chaos, which are not among the numbers
 * @param at the start of the layer's own numbers
 * @param generatorAt the start of each generator's numbers, and then their end
 * @param firstTerm each generator's first term, and then the count of terms
 * @param termAt where each term's weight is; its parameters follow
 * @param variation each term's, as an ordinal
 * @param visibility what each generator's samples count for; a final one's chance to be applied
 * @param toneAt where flam3's tone is, in the order of {@code Flam3Curve}; 0 for any other tone
 * @param paletteAt where the palette is, at four numbers a colour; 0 for blended colours
 */
public record LayerLayout(
    Layer layer,
    int at,
    int[] generatorAt,
    boolean[] hasPost,
    int[] firstTerm,
    int[] termAt,
    int[] variation,
    float[] visibility,
    int toneAt,
    int paletteAt,
    int end) {
  // Offsets from the start of the layer. A number that the layer has no use for is 0.
  public static final int BETA = 0;
  public static final int EXPOSURE = 1;
  public static final int WHITE = 2;
  public static final int CAMERA = 3;
  private static final int GENERATORS = 9;

  // Offsets from the start of a generator. One with no post transform holds the identity.
  public static final int AFFINE = 0;
  public static final int POST = 6;

  /** Four channels, or a palette index and then its {@link #SPEED}. */
  public static final int COLOR = 12;

  public static final int SPEED = COLOR + 1;
  public static final int WEIGHT = 16;
  public static final int TERMS = 17;

  // Offsets from the start of flam3's tone.
  public static final int BRIGHTNESS = 0;
  public static final int GAMMA = 1;
  public static final int THRESHOLD = 2;
  public static final int VIBRANCY = 3;
  public static final int HIGHLIGHT_POWER = 4;
  public static final int TONE_NUMBERS = 5;

  static LayerLayout of(Layer layer, int at) {
    List<Generator> all = allGenerators(layer);
    int terms = all.stream().mapToInt(generator -> generator.terms().size()).sum();
    int[] generatorAt = new int[all.size() + 1];
    boolean[] hasPost = new boolean[all.size()];
    int[] firstTerm = new int[all.size() + 1];
    int[] termAt = new int[terms];
    int[] variation = new int[terms];
    float[] visibility = new float[all.size()];
    int next = at + GENERATORS;
    for (int g = 0, term = 0; g < all.size(); g++) {
      Generator generator = all.get(g);
      generatorAt[g] = next;
      hasPost[g] = generator.post() != null;
      visibility[g] =
          (float) (g < layer.generators().size() ? generator.visibility() : generator.opacity());
      next += TERMS;
      for (Term each : generator.terms()) {
        termAt[term] = next;
        variation[term++] = each.variation().ordinal();
        next += 1 + each.parameters().size();
      }
      firstTerm[g + 1] = term;
    }
    generatorAt[all.size()] = next;
    int toneAt = layer.tone() instanceof Tone.Flam3 ? next : 0;
    next += toneAt > 0 ? TONE_NUMBERS : 0;
    int paletteAt = layer.coloring() instanceof Palette ? next : 0;
    next += paletteAt > 0 ? 4 * Palette.SIZE : 0;
    return new LayerLayout(
        layer,
        at,
        generatorAt,
        hasPost,
        firstTerm,
        termAt,
        variation,
        visibility,
        toneAt,
        paletteAt,
        next);
  }

  private static List<Generator> allGenerators(Layer layer) {
    return Stream.concat(layer.generators().stream(), layer.finals().stream()).toList();
  }

  /** Those that chains pick from. */
  public int generators() {
    return layer.generators().size();
  }

  public int generatorsAndFinals() {
    return hasPost.length;
  }

  public boolean hasPalette() {
    return paletteAt > 0;
  }

  public boolean paletteBlends() {
    return layer.coloring() instanceof Palette palette && palette.blends();
  }

  public boolean isSummed() {
    return layer.tone() instanceof Tone.Summed;
  }

  /** How many numbers a sample's colour is, before any palette is looked up. */
  public int colorChannels() {
    return hasPalette() ? 1 : 4;
  }

  /** The share of a sample's colour that a generator keeps. */
  public float colorKept(float[] values, int generator) {
    return hasPalette() ? 1 - values[generatorAt[generator] + SPEED] : 1 / values[at + BETA];
  }

  /** Whether the whole generator is one affine map. */
  public boolean isLinear(int generator) {
    return firstTerm[generator + 1] - firstTerm[generator] == 1
        && variation[firstTerm[generator]] == Variation.LINEAR.ordinal();
  }

  /** Whether a chain's picks, or the final generators that a sample takes, are not all alike. */
  public boolean hasChaosOrPartialFinals() {
    return layer.generators().stream().anyMatch(Generator::hasChaos)
        || layer.finals().stream().anyMatch(each -> each.opacity() < 1);
  }

  /** The numbers of flam3's tone. */
  public static double[] numbersOf(Tone.Flam3 tone) {
    return new double[] {
      tone.brightness(), tone.gamma(), tone.threshold(), tone.vibrancy(), tone.highlightPower()
    };
  }

  void pack(double[] values) {
    switch (layer.coloring()) {
      case Coloring.Blended(double beta) -> values[at + BETA] = beta;
      case Palette palette -> {
        for (int slot = 0; slot < Palette.SIZE; slot++) {
          put(palette.colors().get(slot).toArray(), values, paletteAt + 4 * slot);
        }
      }
    }
    switch (layer.tone()) {
      case Tone.Painted tone ->
          put(new double[] {tone.exposure(), tone.white()}, values, at + EXPOSURE);
      case Tone.Flam3 tone -> {
        values[at + EXPOSURE] = tone.exposure();
        put(numbersOf(tone), values, toneAt);
      }
      case Tone.Summed() -> {}
    }
    put(layer.camera().toArray(), values, at + CAMERA);
    List<Generator> all = allGenerators(layer);
    for (int g = 0; g < all.size(); g++) {
      pack(all.get(g), g, values);
    }
  }

  private void pack(Generator generator, int g, double[] values) {
    put(generator.affine().toArray(), values, generatorAt[g] + AFFINE);
    put(
        Objects.requireNonNullElse(generator.post(), Affine.IDENTITY).toArray(),
        values,
        generatorAt[g] + POST);
    double[] color =
        switch (generator.color()) {
          case Rgba rgba -> rgba.toArray();
          case PaletteIndex(double index, double speed) -> new double[] {index, speed};
        };
    put(color, values, generatorAt[g] + COLOR);
    values[generatorAt[g] + WEIGHT] = generator.weight();
    int next = generatorAt[g] + TERMS;
    for (Term each : generator.terms()) {
      values[next++] = each.weight();
      for (double parameter : each.parameters()) {
        values[next++] = parameter;
      }
    }
  }

  private static void put(double[] numbers, double[] values, int at) {
    System.arraycopy(numbers, 0, values, at, numbers.length);
  }

  Layer unpack(double[] values) {
    Coloring coloring =
        hasPalette()
            ? new Palette(
                IntStream.range(0, Palette.SIZE)
                    .mapToObj(slot -> Rgba.of(values, paletteAt + 4 * slot))
                    .toList(),
                paletteBlends())
            : new Coloring.Blended(values[at + BETA]);
    Tone tone =
        switch (layer.tone()) {
          case Tone.Painted _ -> new Tone.Painted(values[at + EXPOSURE], values[at + WHITE]);
          case Tone.Flam3 _ ->
              new Tone.Flam3(
                  values[at + EXPOSURE],
                  values[toneAt + BRIGHTNESS],
                  values[toneAt + GAMMA],
                  values[toneAt + THRESHOLD],
                  values[toneAt + VIBRANCY],
                  values[toneAt + HIGHLIGHT_POWER]);
          case Tone.Summed summed -> summed;
        };
    List<Generator> before = allGenerators(layer);
    List<Generator> all =
        IntStream.range(0, before.size())
            .mapToObj(g -> generator(before.get(g), g, values))
            .toList();
    return new Layer(
        coloring,
        tone,
        Affine.of(values, at + CAMERA),
        all.subList(0, generators()),
        all.subList(generators(), all.size()),
        layer.copies());
  }

  private Generator generator(Generator before, int g, double[] values) {
    int own = generatorAt[g];
    return new Generator(
        values[own + WEIGHT],
        Affine.of(values, own + AFFINE),
        IntStream.range(firstTerm[g], firstTerm[g + 1])
            .mapToObj(term -> term(term, values))
            .toList(),
        hasPost[g] ? Affine.of(values, own + POST) : null,
        hasPalette()
            ? new PaletteIndex(values[own + COLOR], values[own + SPEED])
            : Rgba.of(values, own + COLOR),
        before.opacity(),
        before.chaos());
  }

  private Term term(int term, double[] values) {
    Variation kind = Variation.values()[variation[term]];
    int first = termAt[term] + 1;
    return new Term(
        kind,
        values[termAt[term]],
        Arrays.stream(values, first, first + kind.parameters().size()).boxed().toList());
  }
}
