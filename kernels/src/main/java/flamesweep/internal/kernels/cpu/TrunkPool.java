package flamesweep.internal.kernels.cpu;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import java.util.Arrays;

/**
 * Takes the trunk points of many trees, and deals them out again so that each tree gets points that
 * lie close together. Generators are mostly continuous, so each run of such a tree lands on a patch
 * of the picture small enough for the cache, however large the picture is. The trees must be
 * equally deep, so that a point has as many descendants in one as in another.
 */
final class TrunkPool {
  static final int MAX_POINTS = 1 << 18;

  /** A point's numbers: x, y and its colour. */
  private static final int FIELDS = 6;

  private static final int CELLS_PER_SIDE = 128;

  private final Affine camera;
  private final int[] cellStarts = new int[CELLS_PER_SIDE * CELLS_PER_SIDE + 1];
  private float[] points = new float[FIELDS * 8 * Rows.MAX_POINTS];
  private short[] cells = {};
  private int[] order = {};
  private int size;
  private int dealt;

  TrunkPool(Affine camera) {
    this.camera = camera;
  }

  boolean hasRoom() {
    return size + Rows.MAX_POINTS <= MAX_POINTS;
  }

  void clear() {
    size = 0;
    dealt = 0;
  }

  /** Adds the points that a trunk has just put in {@code rows}. */
  void add(Trunk trunk, float[] rows, int count) {
    if (FIELDS * (size + count) > points.length) {
      points = Arrays.copyOf(points, 2 * points.length);
    }
    for (int i = 0, at = FIELDS * size; i < count; i++, at += FIELDS) {
      points[at] = rows[Rows.X + i];
      points[at + 1] = rows[Rows.Y + i];
      for (int channel = 0; channel < 4; channel++) {
        points[at + 2 + channel] = trunk.color(i, channel);
      }
    }
    size += count;
  }

  /** Orders the points along a Z-shaped curve through the plane, by a counting sort. */
  void sort() {
    if (order.length < size) {
      order = new int[size];
      cells = new short[size];
    }
    Arrays.fill(cellStarts, 0);
    for (int i = 0; i < size; i++) {
      cells[i] = cellOf(points[FIELDS * i], points[FIELDS * i + 1]);
      cellStarts[cells[i] + 1]++;
    }
    for (int cell = 1; cell < cellStarts.length; cell++) {
      cellStarts[cell] += cellStarts[cell - 1];
    }
    for (int i = 0; i < size; i++) {
      order[cellStarts[cells[i]]++] = i;
    }
  }

  /**
   * Deals the next points, shuffled: a branch takes some of its parent's, and which it takes must
   * not depend on where they lie.
   */
  void deal(int count, long seed, float[] rows, float[] colors) {
    for (int i = 0; i < count; i++, dealt++) {
      int pick = dealt + (int) (((Seeds.mix(seed + i) >>> 32) * (count - i)) >>> 32);
      int at = FIELDS * order[pick];
      order[pick] = order[dealt];
      rows[Rows.X + i] = points[at];
      rows[Rows.Y + i] = points[at + 1];
      for (int channel = 0; channel < 4; channel++) {
        colors[channel * Rows.STRIDE + i] = points[at + 2 + channel];
      }
    }
  }

  private short cellOf(float x, float y) {
    Affine map = camera;
    return (short)
        (spread(squash(map.a() * x + map.b() * y + map.c()))
            | spread(squash(map.d() * x + map.e() * y + map.f())) << 1);
  }

  /** Gives the frame the middle half of the cells, and all else the rest. Not a number gives 0. */
  private static int squash(double coordinate) {
    return Math.min(
        CELLS_PER_SIDE - 1,
        (int) (CELLS_PER_SIDE / 2.0 * (1 + coordinate / (1 + Math.abs(coordinate)))));
  }

  /** Puts a zero between each two bits. */
  private static int spread(int bits) {
    int apart = (bits | bits << 4) & 0x0f0f;
    apart = (apart | apart << 2) & 0x3333;
    return (apart | apart << 1) & 0x5555;
  }
}
