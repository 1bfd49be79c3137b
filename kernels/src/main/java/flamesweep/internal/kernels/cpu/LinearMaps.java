package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;

import flamesweep.internal.kernels.layout.LayerLayout;

/** Each linear generator's affine, weight and post transform, folded into one affine map. */
final class LinearMaps {
  private final LayerLayout layout;
  final boolean[] isLinear;

  /** Six numbers a generator. */
  final float[] folded;

  LinearMaps(LayerLayout layout) {
    this.layout = layout;
    isLinear = new boolean[layout.generatorsAndFinals()];
    folded = new float[6 * isLinear.length];
    for (int g = 0; g < isLinear.length; g++) {
      isLinear[g] = layout.isLinear(g);
    }
  }

  void fold(float[] values) {
    for (int g = 0; g < isLinear.length; g++) {
      if (isLinear[g]) {
        int affine = layout.generatorAt()[g] + AFFINE;
        float weight = values[weightAt(g)];
        for (int row = 0; row < 6; row += 3) {
          int post = layout.generatorAt()[g] + POST + row;
          for (int column = 0; column < 3; column++) {
            folded[6 * g + row + column] =
                weight
                    * (values[post] * values[affine + column]
                        + values[post + 1] * values[affine + 3 + column]);
          }
          folded[6 * g + row + 2] += values[post + 2];
        }
      }
    }
  }

  /** Turns the gradient of each folded map, which stands in its affine's place, into its parts'. */
  void unfold(float[] values, float[] gradient) {
    for (int g = 0; g < isLinear.length; g++) {
      if (isLinear[g]) {
        int affine = layout.generatorAt()[g] + AFFINE;
        int post = layout.generatorAt()[g] + POST;
        float weight = values[weightAt(g)];
        gradient[post + 2] = gradient[affine + 2];
        gradient[post + 5] = gradient[affine + 5];
        for (int column = 0; column < 3; column++) {
          float dx = gradient[affine + column];
          float dy = gradient[affine + 3 + column];
          for (int row = 0; row < 2; row++) {
            int at = affine + 3 * row + column;
            float dSum = dx * values[post + row] + dy * values[post + 3 + row];
            gradient[post + row] += dx * weight * values[at];
            gradient[post + 3 + row] += dy * weight * values[at];
            gradient[weightAt(g)] += dSum * values[at];
            gradient[at] = dSum * weight;
          }
        }
      }
    }
  }

  private int weightAt(int generator) {
    return layout.termAt()[layout.firstTerm()[generator]];
  }
}
