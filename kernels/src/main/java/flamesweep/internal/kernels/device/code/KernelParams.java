package flamesweep.internal.kernels.device.code;

/**
 * Where things stand in the few numbers that go to the device with every run, and in those that
 * come back. Nothing that differs between trials is compiled in.
 */
public final class KernelParams {
  /** Differs from one run to the next. Each kernel writes it to the report, to show that it ran. */
  public static final int TICKET = 0;

  public static final int SEED = 1;
  public static final int SECOND_SEED = 2;

  /** A layer's samples, which are dealt evenly to its {@link #CHAINS}. */
  public static final int SAMPLES = 3;

  public static final int CHAINS = 4;

  /** A layer's threads, which take its chains in turn. */
  public static final int WALKERS = 5;

  /** 2 to this power of neighbouring chains are a team: see {@link Sampler}. */
  public static final int TEAM_SHIFT = 6;

  /** How many points a chain moves; a power of two. */
  public static final int POINTS = 7;

  /** A chain's first steps, which are not plotted. */
  public static final int BURN_IN = 8;

  public static final int LAYERS = 9;
  public static final int NUMBERS = 10;

  /** The size at which samples are splatted or binned. */
  public static final int WIDTH = 11;

  public static final int HEIGHT = 12;
  public static final int SUPERSAMPLE = 13;
  public static final int WHITE_IS_MAX = 14;

  /** The first row of the picture that is binned. */
  public static final int FIRST_ROW = 15;

  /** Whether the layer that is painted is the lowest. */
  public static final int LOWEST = 16;

  /**
   * How many attempts a chain may make for each of its samples, where lost ones are drawn again.
   */
  public static final int ATTEMPTS = 17;

  /** How many of the picture's channels the loss counts; 0 if the target is the loss's gradient. */
  public static final int LOSS_CHANNELS = 18;

  /** How many planes of terms each layer has: see {@link Lanes}. */
  public static final int LAYER_PLANES = 19;

  /** The first column of the picture that is binned. */
  public static final int FIRST_COLUMN = 20;

  /** How many copies a plotted layer has, and where they are among its numbers. */
  public static final int COPIES = 21;

  public static final int COPIES_AT = 22;

  /** Each kernel's count of threads follows, in the order of their launch. */
  public static final int THREADS = 23;

  private static final int MOST_KERNELS = 10;
  public static final int LENGTH = THREADS + MOST_KERNELS;

  // The float parameters.
  /** What a weight of 1 adds to a fixed-point sum. */
  public static final int UNIT = 0;

  /** What a sample adds to the density of the pixel whose centre it is on. */
  public static final int PEAK = 1;

  public static final int CLIP = 2;
  public static final int PYRAMID = 3;
  public static final int SSIM = 4;
  public static final int LEARNING_RATE_SCALE = 5;
  public static final int NOISE = 6;
  public static final int BETA1 = 7;
  public static final int BETA2 = 8;
  public static final int FADE_RATE = 9;
  public static final int FLOAT_PARAMS = 10;

  /** The report holds each kernel's ticket, and then this. */
  public static final int LOSS = MOST_KERNELS;

  public static final int REPORT = LOSS + 1;

  private KernelParams() {}

  /** Whether a thread has work: launches are rounded up to whole groups of threads. */
  public static boolean admits(int kernel, int thread, int[] params, float[] report) {
    if (thread == 0) {
      report[kernel] = (float) params[TICKET];
    }
    return thread < params[THREADS + kernel];
  }
}
