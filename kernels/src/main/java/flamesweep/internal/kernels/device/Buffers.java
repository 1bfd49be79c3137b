package flamesweep.internal.kernels.device;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.math.Primitives;

/** The host's side of a program's arrays. The fields are public for the binding to hand on. */
public abstract sealed class Buffers permits StepBuffers, PlotBuffers, CopyBuffers {
  public final int[] params = new int[KernelParams.LENGTH];
  public final float[] floatParams = new float[KernelParams.FLOAT_PARAMS];
  public final float[] report = new float[KernelParams.REPORT];
  public final int[] table;
  public final float[] cdf;

  /** From {@link Primitives#newSums}. */
  public final Object sums;

  Buffers(Capacity capacity, long words) {
    table = new int[Math.toIntExact(capacity.table())];
    cdf = new float[table.length];
    sums = Primitives.ACTIVE.newSums(Math.toIntExact(words));
  }

  /** How many a run launches. */
  public abstract int kernels();

  abstract Program compileOn(Device device);

  /** Does one thread's work on the JVM. */
  abstract void runThread(int kernel, int thread);

  void setThreads(int kernel, int threads) {
    params[KernelParams.THREADS + kernel] = threads;
  }

  void setSeed(long seed) {
    params[KernelParams.SEED] = (int) seed;
    params[KernelParams.SECOND_SEED] = (int) (Seeds.derive(seed, 0) >> 32);
  }

  static float[] floats(long count) {
    return new float[Math.toIntExact(count)];
  }
}
