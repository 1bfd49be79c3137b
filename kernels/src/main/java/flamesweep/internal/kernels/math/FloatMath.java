package flamesweep.internal.kernels.math;

/**
 * Float functions, good to a few parts in 10^7, with the same bits interpreted and compiled. Each
 * reduces its argument and sums a Taylor series; the vector path shares the constants.
 */
public final class FloatMath {
  /** Adding this rounds a float below 2^22 to a whole number, which then stands in its low bits. */
  public static final float ROUNDER = 0x1.8p23f;

  public static final float ROUNDER_LIMIT = 0x1p22f;

  public static final float PI = (float) Math.PI;
  public static final float PI_HIGH = 3.140625f;
  public static final float PI_LOW = (float) (Math.PI - PI_HIGH);

  /** Reduced angles pass this only where the angle was too large to mean anything. */
  public static final float MAX_REDUCED_ANGLE = 1.6f;

  public static final float LOG2_HIGH = 0x1.63p-1f;
  public static final float LOG2_LOW = (float) (0.6931471805599453 - LOG2_HIGH);
  public static final float MAX_EXPONENT = 87;
  public static final float TAN_EIGHTH_TURN = (float) 0.41421356237309503;
  public static final int SQRT_HALF_BITS = 0x3f3504f3;

  private FloatMath() {}

  public static float abs(float x) {
    return Math.abs(x);
  }

  public static float sqrt(float x) {
    return (float) Math.sqrt(x);
  }

  public static float floor(float x) {
    float nearest = abs(x) < ROUNDER_LIMIT ? (x + ROUNDER) - ROUNDER : x;
    return nearest > x ? nearest - 1 : nearest;
  }

  public static float sin(float x) {
    float halfTurns = (x * (1 / PI) + ROUNDER) - ROUNDER;
    float r = reduce(x, halfTurns);
    float s = r * r;
    return sign(halfTurns)
        * r
        * (1
            + s
                * (-1f / 6
                    + s
                        * (1f / 120
                            + s * (-1f / 5040 + s * (1f / 362880 + s * (-1f / 39916800))))));
  }

  public static float cos(float x) {
    float halfTurns = (x * (1 / PI) + ROUNDER) - ROUNDER;
    float r = reduce(x, halfTurns);
    float s = r * r;
    return sign(halfTurns)
        * (1
            + s
                * (-1f / 2
                    + s
                        * (1f / 24
                            + s
                                * (-1f / 720
                                    + s
                                        * (1f / 40320
                                            + s * (-1f / 3628800 + s * (1f / 479001600)))))));
  }

  private static float reduce(float angle, float halfTurns) {
    float reduced = angle - halfTurns * PI_HIGH - halfTurns * PI_LOW;
    return abs(reduced) > MAX_REDUCED_ANGLE ? 0 : reduced;
  }

  private static float sign(float halfTurns) {
    return 1 - 2 * ((int) halfTurns & 1);
  }

  /** Saturates, short of zero and of infinity. */
  public static float exp(float x) {
    float bounded = boundedExponent(x);
    float twos = twosIn(bounded);
    return Float.intBitsToFloat(((int) twos + 127) << 23) * expOfRest(bounded, twos);
  }

  static float boundedExponent(float x) {
    return x < -MAX_EXPONENT ? -MAX_EXPONENT : x > MAX_EXPONENT ? MAX_EXPONENT : x;
  }

  /** The whole number nearest to x / log 2. */
  static float twosIn(float x) {
    return (x * (1 / (LOG2_HIGH + LOG2_LOW)) + ROUNDER) - ROUNDER;
  }

  /** exp(x) / 2^twos. */
  static float expOfRest(float x, float twos) {
    float r = x - twos * LOG2_HIGH - twos * LOG2_LOW;
    return 1
        + r * (1 + r * (1f / 2 + r * (1f / 6 + r * (1f / 24 + r * (1f / 120 + r * (1f / 720))))));
  }

  /** For a positive number; 0 gives about -88. */
  public static float log(float x) {
    int bits = Float.floatToRawIntBits(x);
    int twos = (bits - SQRT_HALF_BITS) >> 23;
    return log(Float.intBitsToFloat(bits - (twos << 23)), twos);
  }

  /** Of mantissa * 2^twos, for a mantissa within a factor of sqrt 2 of 1. */
  static float log(float mantissa, int twos) {
    float r = (mantissa - 1) / (mantissa + 1);
    float s = r * r;
    return twos * (LOG2_HIGH + LOG2_LOW) + r * (2 + s * (2f / 3 + s * (2f / 5 + s * (2f / 7))));
  }

  public static float atan2(float sine, float cosine) {
    boolean steep = abs(sine) > abs(cosine);
    float low = steep ? abs(cosine) : abs(sine);
    float high = (steep ? abs(sine) : abs(cosine)) + Float.MIN_NORMAL;
    boolean diagonal = low > high * TAN_EIGHTH_TURN;
    float r = diagonal ? (low - high) / (low + high) : low / high;
    float s = r * r;
    float angle =
        (diagonal ? PI / 4 : 0)
            + r
                * (1
                    + s
                        * (-1f / 3
                            + s
                                * (1f / 5
                                    + s
                                        * (-1f / 7
                                            + s * (1f / 9 + s * (-1f / 11 + s * (1f / 13)))))));
    angle = steep ? PI / 2 - angle : angle;
    angle = cosine < 0 ? PI - angle : angle;
    return sine < 0 ? -angle : angle;
  }
}
