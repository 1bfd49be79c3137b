package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;

/**
 * Adds up floats with no atomics and in a fixed order. Each quantity is first summed into {@link
 * #COUNT} lanes, a thread for each, and whoever needs the total adds the lanes.
 *
 * <p>The quantities are the loss, a few for each layer, and the gradient of each of the flame's
 * numbers. Those up to the background's are sums over cells, and each has a plane of terms.
 */
public final class Lanes {
  public static final int COUNT = 64;
  static final int LOSS = 0;

  /** The flame's first numbers. */
  private static final int BACKGROUND = 3;

  private static final int TONE = 2;

  /** No flame has more planes for each of its layers than one of a single layer. */
  public static final int MOST_PLANES_PER_LAYER = 1 + TONE + LayerLayout.TONE_NUMBERS + BACKGROUND;

  private Lanes() {}

  /** How many quantities each layer has, where any has flam3's tone or where none has. */
  public static int layerPlanes(boolean withTone) {
    return TONE + (withTone ? LayerLayout.TONE_NUMBERS : 0);
  }

  /** The squares of a layer's pixels' gradients, each times its density. */
  static int squares(int[] params, int layer) {
    return 1 + params[KernelParams.LAYER_PLANES] * layer;
  }

  static int density(int[] params, int layer) {
    return squares(params, layer) + 1;
  }

  /** The gradient of a number of flam3's tone. */
  static int tone(int[] params, int layer, int number) {
    return squares(params, layer) + TONE + number;
  }

  public static int gradient(int[] params, int number) {
    return squares(params, params[KernelParams.LAYERS]) + number;
  }

  public static int planes(int[] params) {
    return gradient(params, BACKGROUND);
  }

  /** A thread for each lane of each plane. */
  public static void sumPlanes(int thread, int[] params, float[] terms, float[] lanes) {
    int quantity = thread / COUNT;
    int cells = Splatter.cells(params);
    int count = quantity == LOSS ? FusedLoss.blocks(params) : cells;
    float sum = 0;
    for (int i = thread % COUNT; i < count; i += COUNT) {
      sum += terms[quantity * cells + i];
    }
    lanes[thread] = sum;
  }

  public static int rowThreads(int numbers) {
    return COUNT * (numbers - BACKGROUND);
  }

  /** Sums the walkers' rows of gradients, and leaves them zero for the next step. */
  public static void sumRows(int thread, int[] params, float[] rows, float[] lanes) {
    int numbers = params[KernelParams.NUMBERS];
    int lane = thread / (numbers - BACKGROUND);
    int number = BACKGROUND + thread - lane * (numbers - BACKGROUND);
    int each = params[KernelParams.WALKERS] / COUNT;
    float sum = 0;
    for (int row = lane * each; row < (lane + 1) * each; row++) {
      sum += rows[row * numbers + number];
      rows[row * numbers + number] = 0;
    }
    lanes[gradient(params, number) * COUNT + lane] = sum;
  }

  public static float total(float[] lanes, int quantity) {
    float sum = 0;
    for (int i = quantity * COUNT; i < (quantity + 1) * COUNT; i++) {
      sum += lanes[i];
    }
    return sum;
  }
}
