package flamesweep.internal.kernels.math;

/** Random numbers as a function of a seed, so that a backward pass can draw them again. */
public final class Draws {
  public static final int FIRST_MULTIPLIER = 0x21f0aaad;
  public static final int SECOND_MULTIPLIER = 0x735a2d97;
  private static final int GOLDEN_RATIO = 0x9e3779b9;

  private Draws() {}

  /** In [0, 1). Neighbouring seeds, and each pair of a use and an index below 16, are unrelated. */
  public static float uniform(int seed, int use, int index) {
    return (hash(seed + offset(use, index)) & 0xffffff) * 0x1p-24f;
  }

  public static int offset(int use, int index) {
    return (16 * use + index) * GOLDEN_RATIO;
  }

  /**
   * A bijection. Shifts are masked because TornadoVM compiles an unsigned shift as a signed one.
   */
  public static int hash(int value) {
    int mixed = (value ^ ((value >> 16) & 0xffff)) * FIRST_MULTIPLIER;
    mixed = (mixed ^ ((mixed >> 15) & 0x1ffff)) * SECOND_MULTIPLIER;
    return mixed ^ ((mixed >> 15) & 0x1ffff);
  }
}
