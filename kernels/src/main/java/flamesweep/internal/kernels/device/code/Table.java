package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;

/**
 * A flame's structure as ints. It starts with a header for each layer, which points to the layer's
 * kinds. A kind is a run of entries, each pointing to the record of a generator; generators of one
 * kind take the same path through the code.
 *
 * <p>The chances are floats with the same indexes: the running shares of the weight, among a
 * layer's kinds and within each kind, and at a header its layer's whole weight.
 */
public final class Table {
  // A layer's header.
  public static final int NUMBERS_AT = 0;
  public static final int FIRST_KIND = 1;
  public static final int END_KIND = 2;
  public static final int HEADER = 3;

  // A generator's record, which also starts with NUMBERS_AT.
  public static final int HAS_POST = 1;
  public static final int TERM_COUNT = 2;

  /** Pairs follow: where a term's numbers are, and its variation. */
  public static final int TERMS = 3;

  // A given chain. A layer's follow each other, and all have one length.
  public static final int START_X = 0;
  public static final int START_Y = 1;
  public static final int CHAIN_SEED = 2;
  public static final int PICKS = 3;

  /** A given start is in these units. */
  public static final float START_UNIT = 0x1p-30f;

  private Table() {}

  /** Works out a layer's chances from its generators' weights. */
  public static void weigh(int layer, int[] table, float[] values, float[] chances) {
    int firstKind = table[HEADER * layer + FIRST_KIND];
    int endKind = table[HEADER * layer + END_KIND];
    for (int kind = firstKind; kind < endKind; kind++) {
      for (int entry = table[kind]; entry < table[kind + 1]; entry++) {
        chances[entry] = Math.max(0f, values[weightAt(table, entry)]);
      }
      chances[kind] = accumulate(chances, table[kind], table[kind + 1]);
    }
    chances[HEADER * layer] = accumulate(chances, firstKind, endKind);
  }

  static int weightAt(int[] table, int entry) {
    return table[table[entry] + NUMBERS_AT] + LayerLayout.WEIGHT;
  }

  /** Turns weights into running shares, which end at exactly 1, and returns their sum. */
  private static float accumulate(float[] chances, int from, int until) {
    float sum = 0;
    for (int i = from; i < until; i++) {
      sum += chances[i];
      chances[i] = sum;
    }
    for (int i = from; i < until; i++) {
      chances[i] = chances[i] < sum ? chances[i] / sum : 1;
    }
    return sum;
  }

  /** The first index whose running share is above the draw. Every draw takes as many turns. */
  static int find(float[] chances, int from, int until, float draw) {
    int found = from;
    for (int left = until - from; left > 1; left -= left >> 1) {
      // The cast gives 1 where the draw has reached the share, with no branch to diverge on.
      found += (left >> 1) * (int) (draw - chances[found + (left >> 1) - 1] + 1);
    }
    return found;
  }
}
