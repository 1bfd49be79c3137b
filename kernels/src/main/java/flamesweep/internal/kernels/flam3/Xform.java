package flamesweep.internal.kernels.flam3;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import java.util.List;

/**
 * flam3's generator. It moves a point as ours does, and moves its index into the palette.
 *
 * @param color the index that it pulls toward, from 0 to 1
 * @param colorSpeed the share of the way that it pulls
 * @param opacity for a final xform, the chance that it is applied
 * @param chaos what each xform's weight is multiplied by after this one; 1 past the list's end
 */
public record Xform(
    double weight,
    Affine affine,
    List<Term> terms,
    Affine post,
    double color,
    double colorSpeed,
    double opacity,
    List<Double> chaos) {
  public Xform {
    terms = List.copyOf(terms);
    chaos = List.copyOf(chaos);
  }

  /** What its samples count for. In flam3, half the opacity makes them count a tenth. */
  public double visibility() {
    return StrictMath.pow(opacity, StrictMath.log(10) / StrictMath.log(2));
  }

  /** The relative probability of the xform with this index after this one. */
  public double weightOfNext(int index, Xform next) {
    return next.weight * (index < chaos.size() ? chaos.get(index) : 1);
  }

  public double colorAfter(double index) {
    return index + colorSpeed * (color - index);
  }

  /** Whether the whole xform is one affine map. */
  public boolean isLinear() {
    return terms.stream().allMatch(term -> term.variation() == Variation.LINEAR);
  }

  /** That map, where it {@link #isLinear}. */
  public Affine linearMap() {
    double scale = terms.stream().mapToDouble(Term::weight).sum();
    return post.after(new Affine(scale, 0, 0, 0, scale, 0)).after(affine);
  }

  public Xform withOpacity(double other) {
    return new Xform(weight, affine, terms, post, color, colorSpeed, other, chaos);
  }

  public Xform withColorSpeed(double other) {
    return new Xform(weight, affine, terms, post, color, other, opacity, chaos);
  }

  public boolean hasChaos() {
    return chaos.stream().anyMatch(factor -> factor != 1);
  }
}
