package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Term;
import flamesweep.internal.kernels.flam3.Xform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** An xform's numbers as the generated variations read them. */
final class XformMap {
  private static final int AFFINE = 0;
  private static final int POST = 6;
  private static final int TERMS = 12;

  /** How long the array is in which any xform can work. */
  static final int SCRATCH =
      Rows.TAPE + Arrays.stream(VectorVariations.TAPE_ROWS).max().orElseThrow() * Rows.STRIDE;

  final float opacity;
  private final float colorKept;
  private final float colorAdded;
  private final boolean isLinear;
  private final float[] values;
  private final int[] variations;
  private final int[] termAt;

  XformMap(Xform xform) {
    opacity = (float) xform.opacity();
    colorKept = (float) (1 - xform.colorSpeed());
    colorAdded = (float) (xform.colorSpeed() * xform.color());
    List<Term> terms = xform.terms();
    isLinear = xform.isLinear();
    Affine first = isLinear ? xform.linearMap() : xform.affine();
    DoubleStream.Builder numbers = DoubleStream.builder();
    Arrays.stream(first.toArray()).forEach(numbers);
    Arrays.stream(xform.post().toArray()).forEach(numbers);
    variations = terms.stream().mapToInt(term -> term.variation().ordinal()).toArray();
    termAt = new int[terms.size()];
    for (int i = 0, at = TERMS; i < termAt.length; i++) {
      termAt[i] = at;
      numbers.add(terms.get(i).weight());
      terms.get(i).parameters().forEach(numbers::add);
      at += 1 + terms.get(i).parameters().size();
    }
    double[] exact = numbers.build().toArray();
    values = new float[exact.length];
    for (int i = 0; i < exact.length; i++) {
      values[i] = (float) exact[i];
    }
  }

  float color(float index) {
    return colorKept * index + colorAdded;
  }

  /**
   * Maps a run of points from one pair of rows to the same place in another. It writes on to the
   * end of the last vector.
   */
  void apply(float[] from, float[] to, int first, int count, int seed, float[] scratch) {
    if (isLinear) {
      Affines.forward(values, AFFINE, from, first, to, first, count);
      return;
    }
    Affines.forward(values, AFFINE, from, first, scratch, Rows.INNER_X, count);
    Rows.clearPair(scratch, Rows.SUM_X, count);
    for (int i = 0; i < variations.length; i++) {
      VectorVariations.forward(
          variations[i], scratch, Rows.TAPE, count, values, AFFINE, termAt[i], seed);
    }
    Affines.forward(values, POST, scratch, Rows.SUM_X, to, first, count);
  }
}
