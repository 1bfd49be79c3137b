package flamesweep.internal.kernels.math;

/**
 * {@link FloatMath} for code that a GPU compiles, with the same bits for normal numbers. TornadoVM
 * cannot read a float's bits, and takes Java's square root in double.
 */
public final class PortableMath {
  private static final float SQRT_TWO = 0x1.6a09e6p0f;

  private PortableMath() {}

  public static float abs(float x) {
    return FloatMath.abs(x);
  }

  public static float sqrt(float x) {
    return Primitives.ACTIVE.sqrt(x);
  }

  public static float floor(float x) {
    return FloatMath.floor(x);
  }

  public static float sin(float x) {
    return FloatMath.sin(x);
  }

  public static float cos(float x) {
    return FloatMath.cos(x);
  }

  public static float atan2(float sine, float cosine) {
    return FloatMath.atan2(sine, cosine);
  }

  public static float exp(float x) {
    float bounded = FloatMath.boundedExponent(x);
    float twos = FloatMath.twosIn(bounded);
    return powerOfTwo((int) twos) * FloatMath.expOfRest(bounded, twos);
  }

  /** For an exponent from -126 to 126. */
  private static float powerOfTwo(int exponent) {
    int above = exponent + 126;
    float eighthRoot = (float) (1L << (above >> 3));
    float fourthRoot = eighthRoot * eighthRoot;
    float root = fourthRoot * fourthRoot * 0x1p-63f;
    return root * root * (1 << (above & 7));
  }

  /** For a positive number; 0 gives about -88. */
  public static float log(float x) {
    // Scaled into [1, 2^128), the exponent is found bit by bit. Each scaling is exact.
    float normal = Math.max(x, 0x1p-126f);
    float m7 = normal * (normal < 1 ? 0x1p126f : 1);
    float m6 = m7 * (m7 < 0x1p64f ? 1 : 0x1p-64f);
    float m5 = m6 * (m6 < 0x1p32f ? 1 : 0x1p-32f);
    float m4 = m5 * (m5 < 0x1p16f ? 1 : 0x1p-16f);
    float m3 = m4 * (m4 < 0x1p8f ? 1 : 0x1p-8f);
    float m2 = m3 * (m3 < 0x1p4f ? 1 : 0x1p-4f);
    float m1 = m2 * (m2 < 4 ? 1 : 0.25f);
    float m0 = m1 * (m1 < 2 ? 1 : 0.5f);
    int twos =
        (normal < 1 ? -126 : 0)
            + (m7 < 0x1p64f ? 0 : 64)
            + (m6 < 0x1p32f ? 0 : 32)
            + (m5 < 0x1p16f ? 0 : 16)
            + (m4 < 0x1p8f ? 0 : 8)
            + (m3 < 0x1p4f ? 0 : 4)
            + (m2 < 4 ? 0 : 2)
            + (m1 < 2 ? 0 : 1)
            + (m0 < SQRT_TWO ? 0 : 1);
    return FloatMath.log(m0 * (m0 < SQRT_TWO ? 1 : 0.5f), twos);
  }
}
