package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;

/**
 * A flame's structure as ints. It starts with a header for each layer, which points to the layer's
 * kinds. A kind is a run of entries, each pointing to the record of a generator; generators of one
 * kind take the same path through the code. A row of chaos has a factor for each of its layer's
 * entries.
 *
 * <p>The cdf is floats with the same indexes: the running shares of the weight, among a layer's
 * kinds, within each kind and along each row of chaos, and at a header its layer's whole weight.
 */
public final class Table {
  // A layer's header. Its first three are as in LayerLayout.
  public static final int NUMBERS_AT = 0;
  public static final int TONE_AT = 1;
  public static final int PALETTE_AT = 2;
  public static final int PALETTE_BLENDS = 3;
  public static final int FIRST_KIND = 4;
  public static final int END_KIND = 5;

  /** The layer whose cells take its samples: itself, unless it is summed with those below. */
  public static final int SUMMED_IN = 6;

  public static final int FINALS = 7;

  /** Where the final generators' records are listed. */
  public static final int FIRST_FINAL = 8;

  public static final int FIRST_CHAOS = 9;
  public static final int END_CHAOS = 10;
  public static final int HEADER = 11;

  // A generator's record, which also starts with NUMBERS_AT.
  public static final int HAS_POST = 1;
  public static final int VISIBILITY = 2;

  /** Its row of chaos, or 0. */
  public static final int CHAOS = 3;

  public static final int TERM_COUNT = 4;

  /** Pairs follow: where a term's numbers are, and its variation. */
  public static final int TERMS = 5;

  /**
   * Visibilities and factors of chaos are in these units, since a kernel cannot read a float's
   * bits.
   */
  public static final float UNIT = 0x1p-30f;

  private Table() {}

  /** Works out a layer's cdf from its generators' weights. */
  public static void weigh(int layer, int[] table, float[] values, float[] cdf) {
    int header = HEADER * layer;
    int firstKind = table[header + FIRST_KIND];
    int endKind = table[header + END_KIND];
    for (int kind = firstKind; kind < endKind; kind++) {
      for (int entry = table[kind]; entry < table[kind + 1]; entry++) {
        cdf[entry] = Math.max(0f, values[weightAt(table, entry)]);
      }
      cdf[kind] = accumulate(cdf, table[kind], table[kind + 1]);
    }
    cdf[header] = accumulate(cdf, firstKind, endKind);
    int first = firstEntry(table, header);
    int entries = entries(table, header);
    for (int row = table[header + FIRST_CHAOS]; row < table[header + END_CHAOS]; row += entries) {
      for (int i = 0; i < entries; i++) {
        cdf[row + i] = UNIT * table[row + i] * Math.max(0f, values[weightAt(table, first + i)]);
      }
      accumulate(cdf, row, row + entries);
    }
  }

  static int firstEntry(int[] table, int header) {
    return table[table[header + FIRST_KIND]];
  }

  static int entries(int[] table, int header) {
    return table[table[header + END_KIND]] - firstEntry(table, header);
  }

  /** 1 for a layer that has a tone of its own, and 0 for one that is summed with those below. */
  static int isToned(int[] table, int layer) {
    return table[HEADER * layer + SUMMED_IN] < layer ? 0 : 1;
  }

  static int weightAt(int[] table, int entry) {
    return table[table[entry] + NUMBERS_AT] + LayerLayout.WEIGHT;
  }

  /** Turns weights into running shares, which end at exactly 1, and returns their sum. */
  private static float accumulate(float[] cdf, int from, int until) {
    float sum = 0;
    for (int i = from; i < until; i++) {
      sum += cdf[i];
      cdf[i] = sum;
    }
    for (int i = from; i < until; i++) {
      cdf[i] = cdf[i] < sum ? cdf[i] / sum : 1;
    }
    return sum;
  }

  /** The first index whose running share is above the draw. Every draw takes as many turns. */
  static int find(float[] cdf, int from, int until, float draw) {
    int found = from;
    for (int left = until - from; left > 1; left -= left >> 1) {
      // The cast gives 1 where the draw has reached the share, with no branch to diverge on.
      found += (left >> 1) * (int) (draw - cdf[found + (left >> 1) - 1] + 1);
    }
    return found;
  }
}
