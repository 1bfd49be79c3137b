package flamesweep.internal.kernels.device.code;

/**
 * Adds up floats with no atomics and in a fixed order. Each quantity is first summed into {@link
 * #COUNT} lanes, a thread for each, and whoever needs the total adds the lanes.
 *
 * <p>The quantities are the loss, two for each layer, and the gradient of each of the flame's
 * numbers. Those up to the background's are sums over cells, and each has a plane of terms.
 */
public final class Lanes {
  public static final int COUNT = 64;
  static final int LOSS = 0;

  /** The flame's first numbers. */
  private static final int BACKGROUND = 3;

  private Lanes() {}

  /** The squares of a layer's pixels' gradients, each times its density. */
  static int squares(int layer) {
    return 1 + 2 * layer;
  }

  static int density(int layer) {
    return 2 + 2 * layer;
  }

  public static int gradient(int layers, int number) {
    return 1 + 2 * layers + number;
  }

  public static int planes(int layers) {
    return gradient(layers, BACKGROUND);
  }

  /** A thread for each lane of each plane. */
  public static void sumPlanes(int thread, int[] orders, float[] terms, float[] lanes) {
    int quantity = thread / COUNT;
    int cells = Splatter.cells(orders);
    int count = quantity == LOSS ? FusedLoss.blocks(orders) : cells;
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
  public static void sumRows(int thread, int[] orders, float[] rows, float[] lanes) {
    int numbers = orders[KernelParams.NUMBERS];
    int lane = thread / (numbers - BACKGROUND);
    int number = BACKGROUND + thread - lane * (numbers - BACKGROUND);
    int each = orders[KernelParams.WALKERS] / COUNT;
    float sum = 0;
    for (int row = lane * each; row < (lane + 1) * each; row++) {
      sum += rows[row * numbers + number];
      rows[row * numbers + number] = 0;
    }
    lanes[gradient(orders[KernelParams.LAYERS], number) * COUNT + lane] = sum;
  }

  public static float total(float[] lanes, int quantity) {
    float sum = 0;
    for (int i = quantity * COUNT; i < (quantity + 1) * COUNT; i++) {
      sum += lanes[i];
    }
    return sum;
  }
}
