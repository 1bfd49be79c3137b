package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.math.Primitives;
import java.util.Arrays;

/**
 * Where a copy's numbers stand in a flat array. A point of the motif whose colour is P, with its
 * alpha multiplied in, adds {@code FROM * alpha + SPAN * P} to the four channels.
 */
public final class CopyLayout {
  /** From the motif to pixels. */
  public static final int AFFINE = 0;

  /** In training: which level of the motif's pyramid it draws. */
  public static final int LEVEL = 6;

  /** In a render: the chance that a sample takes it. */
  public static final int CHANCE = 6;

  public static final int FROM = 8;
  public static final int SPAN = 12;
  public static final int LENGTH = 16;

  private CopyLayout() {}

  /** For a render. The running sum of the chances follows the last copy, and ends at 1. */
  public static float[] of(Copies copies, Affine toPixels) {
    int count = copies.list().size();
    float[] numbers = new float[(LENGTH + 1) * count];
    double total = copies.totalWeight();
    double sum = 0;
    for (int i = 0; i < count; i++) {
      Copy copy = copies.list().get(i);
      put(
          toPixels.after(copy.affine()),
          copy.from(),
          copy.to(),
          copy.visibility(),
          numbers,
          LENGTH * i);
      numbers[LENGTH * i + CHANCE] = (float) (copy.weight() / total);
      sum += copy.weight();
      numbers[LENGTH * count + i] = i == count - 1 ? 1 : (float) (sum / total);
    }
    return numbers;
  }

  /** Writes one copy, whose points count for {@code mass}. */
  public static void put(Affine affine, Rgba from, Rgba to, double mass, float[] numbers, int at) {
    double[] map = affine.toArray();
    for (int i = 0; i < map.length; i++) {
      numbers[at + AFFINE + i] = (float) map[i];
    }
    double[] black = from.toArray();
    double[] white = to.toArray();
    for (int c = 0; c < 3; c++) {
      numbers[at + FROM + c] = (float) (mass * black[c]);
      numbers[at + SPAN + c] = (float) (mass * (white[c] - black[c]));
    }
    numbers[at + FROM + 3] = (float) mass;
    numbers[at + SPAN + 3] = 0;
  }

  /** The copy that a random number in [0, 1) picks, as the start of its numbers. */
  public static int pick(float[] numbers, double uniform) {
    int count = numbers.length / (LENGTH + 1);
    int found = Arrays.binarySearch(numbers, LENGTH * count, numbers.length, (float) uniform);
    return LENGTH * Math.min(count - 1, (found < 0 ? ~found : found) - LENGTH * count);
  }

  /** 1 over the distance at which the motif has faded out, or 0. */
  public static float fadeRate(Copies copies) {
    return copies.fade() > 0 ? (float) (1 / copies.fade()) : 0;
  }

  /**
   * What is left of a point of the motif. It fades from the centre on, which gives a flat tiling a
   * core.
   */
  public static float faded(float x, float y, float fadeRate) {
    float t = Math.min(1f, fadeRate * Primitives.ACTIVE.sqrt(x * x + y * y));
    float left = 1 - t * t * (3 - 2 * t);
    return fadeRate > 0 ? Math.max(0f, left * left) : 1;
  }
}
