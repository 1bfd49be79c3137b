package flamesweep.internal.kernels.points;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.layout.ScalarMap;
import java.util.Arrays;

/**
 * Points that start at the origin and move through one layer's generators. One thread at a time.
 */
public final class PointBatch {
  /** Takes points in the frame. */
  public interface Sink {
    void accept(float x, float y);
  }

  private final LayerLayout layout;
  private final float[] values;
  private final Picker picker;
  private final ScalarMap map;
  private final float[] xs;
  private final float[] ys;
  private final int[] lastPicks;

  private final float[] copies;
  private final float fadeRate;
  private long state;

  public PointBatch(Layer layer, int count, long seed) {
    FlameLayout flame = FlameLayout.of(layer);
    layout = flame.layers().getFirst();
    values = flame.floats();
    picker = new Picker(layout).weigh(values);
    map = new ScalarMap(layout);
    xs = new float[count];
    ys = new float[count];
    lastPicks = new int[count];
    Arrays.fill(lastPicks, Picker.NONE);
    state = seed;
    Copies given = layer.copies();
    copies = given == null ? new float[0] : CopyLayout.of(given, Affine.IDENTITY);
    fadeRate = given == null ? 0 : CopyLayout.fadeRate(given);
  }

  /**
   * Moves each point once and gives it to the sink, after the final generators, the camera and any
   * copy.
   *
   * @return how many escaped instead, and started again from a random place
   */
  public int move(Sink sink) {
    int lost = 0;
    for (int i = 0; i < xs.length; i++) {
      long chance = nextRandom();
      int seed = (int) chance;
      int generator = picker.next(lastPicks[i], (double) (chance >>> 34) * 0x1p-30);
      map.apply(values, generator, xs[i], ys[i], seed);
      boolean escaped = Sampling.isLost(map.x(), map.y());
      xs[i] = escaped ? Sampling.restart(seed, 0) : map.x();
      ys[i] = escaped ? Sampling.restart(seed, 1) : map.y();
      lastPicks[i] = generator;
      if (escaped) {
        lost++;
      } else if (happens(layout.visibility()[generator])) {
        show(sink);
      }
    }
    return lost;
  }

  private void show(Sink sink) {
    for (int g = layout.generators(); g < layout.generatorsAndFinals(); g++) {
      if (happens(layout.visibility()[g])) {
        map.apply(values, g, map.x(), map.y(), (int) nextRandom());
      }
    }
    int at = layout.at() + LayerLayout.CAMERA;
    float x = ScalarMap.row(values, at, map.x(), map.y());
    float y = ScalarMap.row(values, at + 3, map.x(), map.y());
    if (copies.length == 0) {
      sink.accept(x, y);
      return;
    }
    int copy = CopyLayout.pick(copies, Sampling.copyDraw((int) nextRandom()));
    if (happens(copies[copy + CopyLayout.FROM + 3] * CopyLayout.faded(x, y, fadeRate))) {
      sink.accept(ScalarMap.row(copies, copy, x, y), ScalarMap.row(copies, copy + 3, x, y));
    }
  }

  private long nextRandom() {
    state += Seeds.GOLDEN_GAMMA;
    return Seeds.mix(state);
  }

  private boolean happens(double chance) {
    return chance >= 1 || (double) (nextRandom() >>> 11) * 0x1p-53 < chance;
  }
}
