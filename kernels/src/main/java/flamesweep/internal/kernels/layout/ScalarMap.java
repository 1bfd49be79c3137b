package flamesweep.internal.kernels.layout;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;

import flamesweep.internal.kernels.math.ScalarVariations;

/** Sends one point at a time through one of a layer's generators. One thread at a time. */
public final class ScalarMap {
  private final LayerLayout layout;
  private final float[] sum = new float[2];
  private float x;
  private float y;

  public ScalarMap(LayerLayout layout) {
    this.layout = layout;
  }

  /** One coordinate of an affine map. */
  public static float row(float[] numbers, int at, float x, float y) {
    return numbers[at] * x + numbers[at + 1] * y + numbers[at + 2];
  }

  public void apply(float[] values, int generator, float fromX, float fromY, int seed) {
    int at = layout.generatorAt()[generator];
    float innerX = row(values, at + AFFINE, fromX, fromY);
    float innerY = row(values, at + AFFINE + 3, fromX, fromY);
    sum[0] = 0;
    sum[1] = 0;
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ScalarVariations.forward(
          layout.variation()[term], innerX, innerY, values, at, layout.termAt()[term], seed, sum);
    }
    x = row(values, at + POST, sum[0], sum[1]);
    y = row(values, at + POST + 3, sum[0], sum[1]);
  }

  public float x() {
    return x;
  }

  public float y() {
    return y;
  }

  /** The last point before the post transform, on axis 0 or 1. */
  public float beforePost(int axis) {
    return sum[axis];
  }
}
