package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;

/** The backward pass of one step's change of colour. */
final class Colors {
  private Colors() {}

  /**
   * Adds to the gradients of the generator's colour and of its speed or beta, and turns {@code d},
   * the gradient of the colour after the step, into that of the colour {@code before} it.
   *
   * @param dKept what else is known of the gradient of the share that the step keeps
   */
  static void backward(
      LayerLayout layout,
      float[] values,
      int generator,
      float[] before,
      int beforeAt,
      float[] d,
      float dKept,
      float[] gradient) {
    int at = layout.generatorAt()[generator];
    float kept = layout.colorKept(values, generator);
    float dSpeed = -dKept;
    for (int c = 0; c < layout.colorChannels(); c++) {
      float after = d[c];
      gradient[at + LayerLayout.COLOR + c] += after * (1 - kept);
      dSpeed += after * (values[at + LayerLayout.COLOR + c] - before[beforeAt + c]);
      // Dropped before it gets subnormal, and slow.
      d[c] = Math.abs(after) < 1e-25f ? 0 : after * kept;
    }
    if (layout.hasPalette()) {
      gradient[at + LayerLayout.SPEED] += dSpeed;
    } else {
      gradient[layout.at() + LayerLayout.BETA] += dSpeed * kept * kept;
    }
  }
}
