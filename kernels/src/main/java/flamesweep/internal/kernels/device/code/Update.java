package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.training.Optimizer;

/** Ends a step: moves the flame's numbers, and reports the loss. */
public final class Update {
  // The rules: these for each of the flame's numbers.
  public static final int RATE = 0;
  public static final int LOWER = 1;
  public static final int UPPER = 2;
  public static final int RULE = 3;

  private Update() {}

  /** A thread for each number. */
  public static void move(
      int thread,
      int[] params,
      float[] floatParams,
      float[] rules,
      float[] lanes,
      float[] state,
      float[] report) {
    if (thread == 0) {
      report[KernelParams.LOSS] = Lanes.total(lanes, Lanes.LOSS);
    }
    if (rules[RULE * thread + RATE] > 0) {
      Optimizer.update(
          state,
          thread,
          params[KernelParams.NUMBERS],
          Lanes.total(lanes, Lanes.gradient(params, thread)),
          floatParams[KernelParams.LEARNING_RATE_SCALE] * rules[RULE * thread + RATE],
          floatParams[KernelParams.NOISE] * Optimizer.noise(params[KernelParams.SEED], thread),
          rules[RULE * thread + LOWER],
          rules[RULE * thread + UPPER],
          floatParams[KernelParams.BETA1],
          floatParams[KernelParams.BETA2]);
    }
  }
}
