package flamesweep.internal.kernels.cpu;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.pixels.Histogram;
import java.util.ArrayList;
import java.util.List;

/** For blended colours: a sample's packed colour is its trunk point's plus its run's. */
final class BlendPacker implements ColorPacker {
  /** For each level, each trunk point's faded colour, once it is needed. */
  private final List<long[]> levels = new ArrayList<>();

  private int packedLevels;
  private float[] colors = {};
  private int points;
  private long ditherState;
  private long[] faded = {};
  private long tint;

  @Override
  public void startTree(float[] trunkColors, int trunkPoints, long seed) {
    colors = trunkColors;
    points = trunkPoints;
    ditherState = seed;
    packedLevels = 0;
  }

  @Override
  public void dither(Branch run, int level, float visibility) {
    while (levels.size() <= level) {
      levels.add(new long[Rows.MAX_POINTS]);
    }
    faded = levels.get(level);
    if ((packedLevels & 1 << level) == 0) {
      for (int point = 0; point < points; point++) {
        faded[point] =
            ColorPacker.pack(colors, point, Rows.STRIDE, visibility * run.fade, nextDither());
      }
      packedLevels |= 1 << level;
    }
    tint = ColorPacker.pack(run.tint, 0, 1, visibility, nextDither());
  }

  @Override
  public void add(Branch run, int[] pixels, Histogram histogram) {
    histogram.addSamples(pixels, run.count, faded, run.firstTrunkPoint, tint);
  }

  private float nextDither() {
    return (Seeds.mix(ditherState++) >>> 40) * 0x1p-24f;
  }
}
