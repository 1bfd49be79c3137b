package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Where one layer's numbers stand in a flame's flat array, and the structure that training never
 * changes. Terms are numbered through the layer.
 *
 * @param at the start of the layer's own numbers
 * @param generatorAt the start of each generator's numbers, and then the layer's end
 * @param firstTerm each generator's first term, and then the count of terms
 * @param termAt where each term's weight is; its parameters follow
 * @param variation each term's, as an ordinal
 */
public record LayerLayout(
    int at, int[] generatorAt, boolean[] hasPost, int[] firstTerm, int[] termAt, int[] variation) {
  // Offsets from the start of the layer.
  public static final int BETA = 0;
  public static final int EXPOSURE = 1;
  public static final int WHITE = 2;
  public static final int FINAL = 3;
  private static final int GENERATORS = 9;

  // Offsets from the start of a generator. One with no post transform holds the identity.
  public static final int AFFINE = 0;
  public static final int POST = 6;
  public static final int COLOR = 12;
  public static final int WEIGHT = 16;
  public static final int TERMS = 17;

  static LayerLayout of(Layer layer, int at) {
    int count = layer.generators().size();
    int terms = layer.generators().stream().mapToInt(generator -> generator.terms().size()).sum();
    LayerLayout layout =
        new LayerLayout(
            at,
            new int[count + 1],
            new boolean[count],
            new int[count + 1],
            new int[terms],
            new int[terms]);
    int next = at + GENERATORS;
    int term = 0;
    for (int g = 0; g < count; g++) {
      Generator generator = layer.generators().get(g);
      layout.generatorAt[g] = next;
      layout.hasPost[g] = generator.post() != null;
      next += TERMS;
      for (Term each : generator.terms()) {
        layout.termAt[term] = next;
        layout.variation[term++] = each.variation().ordinal();
        next += 1 + each.parameters().size();
      }
      layout.firstTerm[g + 1] = term;
    }
    layout.generatorAt[count] = next;
    return layout;
  }

  public int generators() {
    return hasPost.length;
  }

  public int end() {
    return generatorAt[generators()];
  }

  /** Whether the whole generator is one affine map. */
  public boolean isLinear(int generator) {
    return firstTerm[generator + 1] - firstTerm[generator] == 1
        && variation[firstTerm[generator]] == Variation.LINEAR.ordinal();
  }

  void pack(Layer layer, double[] values) {
    values[at + BETA] = layer.beta();
    values[at + EXPOSURE] = layer.exposure();
    values[at + WHITE] = layer.white();
    System.arraycopy(layer.finalTransform().toArray(), 0, values, at + FINAL, 6);
    for (int g = 0, term = 0; g < generators(); g++) {
      Generator generator = layer.generators().get(g);
      Affine post = Objects.requireNonNullElse(generator.post(), Affine.IDENTITY);
      System.arraycopy(generator.affine().toArray(), 0, values, generatorAt[g] + AFFINE, 6);
      System.arraycopy(post.toArray(), 0, values, generatorAt[g] + POST, 6);
      System.arraycopy(generator.color().toArray(), 0, values, generatorAt[g] + COLOR, 4);
      values[generatorAt[g] + WEIGHT] = generator.weight();
      for (Term each : generator.terms()) {
        int next = termAt[term++];
        values[next++] = each.weight();
        for (double parameter : each.parameters()) {
          values[next++] = parameter;
        }
      }
    }
  }

  Layer unpack(double[] values) {
    return new Layer(
        values[at + BETA],
        values[at + EXPOSURE],
        values[at + WHITE],
        Affine.of(values, at + FINAL),
        IntStream.range(0, generators()).mapToObj(g -> generator(g, values)).toList());
  }

  private Generator generator(int g, double[] values) {
    int color = generatorAt[g] + COLOR;
    return new Generator(
        values[generatorAt[g] + WEIGHT],
        Affine.of(values, generatorAt[g] + AFFINE),
        IntStream.range(firstTerm[g], firstTerm[g + 1])
            .mapToObj(term -> term(term, values))
            .toList(),
        hasPost[g] ? Affine.of(values, generatorAt[g] + POST) : null,
        new Rgba(values[color], values[color + 1], values[color + 2], values[color + 3]));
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
