package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Histogram;
import java.util.HashMap;
import java.util.Map;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** For a palette: each sample looks its packed colour up in a table for its visibility. */
final class PalettePacker implements ColorPacker {
  /** A palette that blends has this many entries for each of its colours. */
  private static final int BLENDED_STEPS = 8;

  /** A table is rounded anew after this many samples for each entry, so that sums have no bias. */
  private static final int USES_PER_ENTRY = 256;

  private static final class Table {
    final long[] colors;
    int usesLeft;

    Table(int entries) {
      colors = new long[entries];
    }
  }

  private final float[] entries;
  private final int size;
  private final Map<Float, Table> tables = new HashMap<>();
  private final int[] slots = new int[Rows.STRIDE];
  private final long[] colors = new long[Rows.MAX_POINTS];
  private float[] indices = {};
  private long ditherState;
  private float visibility = -1;
  private Table table = new Table(0);

  PalettePacker(Palette palette) {
    int steps = palette.blends() ? BLENDED_STEPS : 1;
    size = steps * Palette.SIZE;
    entries = new float[4 * size];
    for (int entry = 0; entry < size; entry++) {
      Rgba own = palette.colors().get(entry / steps);
      Rgba next = palette.colors().get(Math.min(Palette.SIZE - 1, entry / steps + 1));
      double[] color =
          own.toward(next, palette.blends() ? (entry % steps + 0.5) / steps : 0).toArray();
      for (int c = 0; c < 4; c++) {
        entries[4 * entry + c] = (float) color[c];
      }
    }
  }

  @Override
  public void startTree(float[] trunkColors, int trunkPoints, long seed) {
    indices = trunkColors;
    ditherState = seed;
  }

  @Override
  public void dither(Branch run, int level, float runVisibility) {
    if (runVisibility != visibility) {
      visibility = runVisibility;
      table = tables.computeIfAbsent(visibility, _ -> new Table(size));
    }
    if (table.usesLeft <= 0) {
      table.usesLeft = USES_PER_ENTRY * size;
      for (int entry = 0; entry < size; entry++) {
        float dither = (Seeds.mix(ditherState++) >>> 40) * 0x1p-24f;
        table.colors[entry] = ColorPacker.pack(entries, 4 * entry, 1, visibility, dither);
      }
    }
    table.usesLeft -= run.count;
  }

  @Override
  public void add(Branch run, int[] pixels, Histogram histogram) {
    findSlots(run.firstTrunkPoint, run.count, size * run.fade, size * run.tint[0]);
    long[] packed = table.colors;
    int last = packed.length - 1;
    for (int i = 0; i < run.count; i++) {
      colors[i] = packed[slots[i] & last];
    }
    histogram.addSamples(pixels, run.count, colors, 0, 0);
  }

  private void findSlots(int first, int count, float fade, float tint) {
    FloatVector scale = FloatVector.broadcast(FLOATS, fade);
    FloatVector offset = FloatVector.broadcast(FLOATS, tint);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector place = FloatVector.fromArray(FLOATS, indices, first + i).fma(scale, offset);
      ((IntVector) place.convert(VectorOperators.F2I, 0)).max(0).min(size - 1).intoArray(slots, i);
    }
  }
}
