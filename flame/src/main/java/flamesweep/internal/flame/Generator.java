package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One map of a layer, which flam3 calls an xform: {@code p -> post(sum of terms(affine(p)))}.
 *
 * @param weight its probability, relative to the layer's other generators
 * @param opacity from 0 to 1: how much its samples show, or the chance that a final one is applied
 * @param chaos what each generator's weight is multiplied by after this one; 1 past the list's end
 */
public record Generator(
    double weight,
    Affine affine,
    List<Term> terms,
    @Nullable Affine post,
    GeneratorColor color,
    double opacity,
    List<Double> chaos)
    implements Serializable {
  /** In flam3, half the opacity makes a sample count a tenth. */
  public static final double OPACITY_POWER = StrictMath.log(10) / StrictMath.log(2);

  public Generator {
    terms = List.copyOf(terms);
    chaos = chaos.stream().allMatch(factor -> factor == 1) ? List.of() : List.copyOf(chaos);
  }

  /** An opaque one with no chaos. */
  public Generator(
      double weight, Affine affine, List<Term> terms, @Nullable Affine post, GeneratorColor color) {
    this(weight, affine, terms, post, color, 1, List.of());
  }

  /** One that is this map and no more. */
  public static Generator linear(double weight, Affine map, GeneratorColor color) {
    return new Generator(weight, map, List.of(Term.of(Variation.LINEAR, 1)), null, color);
  }

  /** What its samples count for. */
  public double visibility() {
    return visibilityOf(opacity);
  }

  static double visibilityOf(double opacity) {
    return opacity == 1 ? 1 : StrictMath.pow(opacity, OPACITY_POWER);
  }

  /** The opacity at which a sample counts for this much. */
  public static double opacityFor(double visibility) {
    return StrictMath.pow(visibility, 1 / OPACITY_POWER);
  }

  public boolean hasChaos() {
    return !chaos.isEmpty();
  }

  /** What the weight of the generator with this index is multiplied by after this one. */
  public double chaosTo(int next) {
    return next < chaos.size() ? chaos.get(next) : 1;
  }

  public Generator withMap(Affine otherAffine, List<Term> otherTerms, @Nullable Affine otherPost) {
    return new Generator(weight, otherAffine, otherTerms, otherPost, color, opacity, chaos);
  }

  public Generator withAffine(Affine other) {
    return withMap(other, terms, post);
  }

  public Generator withColor(GeneratorColor other) {
    return new Generator(weight, affine, terms, post, other, opacity, chaos);
  }

  public Generator withWeight(double other) {
    return new Generator(other, affine, terms, post, color, opacity, chaos);
  }

  public Generator withChaos(List<Double> other) {
    return new Generator(weight, affine, terms, post, color, opacity, other);
  }

  public Generator withOpacity(double other) {
    return new Generator(weight, affine, terms, post, color, other, chaos);
  }
}
