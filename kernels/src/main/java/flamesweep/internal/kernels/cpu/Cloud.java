package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;

import flamesweep.internal.flame.Palette;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import jdk.incubator.vector.FloatVector;

/** A motif's points after its camera, with their colours, gathered run by run. */
final class Cloud {
  /** It is full at this many points, and has room for one more run. */
  static final int SIZE = 1 << 15;

  /**
   * Its points come in runs of one generator, so only a stretch longer than this is a fair share of
   * them.
   */
  static final int MIXED = 1 << 12;

  /** After the points, each row has a mixed choice of them. */
  static final int FIRST_MIXED = SIZE + Rows.STRIDE;

  // There is a row of x, one of y, and one for each channel.
  static final int ROW = FIRST_MIXED + MIXED + 3 * Lanes.MOST;
  static final int COLOR = 2 * ROW;

  final float[] rows = new float[COLOR + 4 * ROW];
  int points;

  private final LayerLayout layout;
  private final float[] values;
  private final float fadeRate;

  /** Whether the palette is one even blend, which needs no looking up. */
  private final boolean isRamp;

  Cloud(LayerLayout layout, float[] values, float fadeRate) {
    this.layout = layout;
    this.values = values;
    this.fadeRate = fadeRate;
    isRamp =
        layout.layer().coloring() instanceof Palette palette
            && palette.blends()
            && palette.stops().size() == 2;
  }

  /** Adds a run, given a row for each channel of its trunk points' colours. */
  void add(Branch run, float[] trunkColors, float visibility) {
    int camera = layout.at() + LayerLayout.CAMERA;
    mapAxis(run, camera, points);
    mapAxis(run, camera + 3, ROW + points);
    if (isRamp) {
      for (int c = 0; c < 4; c++) {
        ramp(run, trunkColors, c, visibility);
      }
    } else {
      for (int i = 0; i < run.count; i++) {
        shade(run, trunkColors, i, visibility);
      }
    }
    for (int at = points; fadeRate > 0 && at < points + run.count; at++) {
      float left = CopyLayout.faded(rows[at], rows[ROW + at], fadeRate);
      for (int c = 0; c < 4; c++) {
        rows[COLOR + c * ROW + at] *= left;
      }
    }
    points += run.count;
  }

  private void mapAxis(Branch run, int at, int to) {
    for (int i = 0; i < run.count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, run.rows, Rows.X + i);
      FloatVector y = FloatVector.fromArray(FLOATS, run.rows, Rows.Y + i);
      x.mul(values[at]).add(y.mul(values[at + 1])).add(values[at + 2]).intoArray(rows, to + i);
    }
  }

  private void ramp(Branch run, float[] indices, int channel, float visibility) {
    int last = Palette.SIZE - 1;
    float first = visibility * values[layout.paletteAt() + channel];
    float step = (visibility * values[layout.paletteAt() + 4 * last + channel] - first) / last;
    float scale = Palette.SIZE * run.fade;
    float offset = Palette.SIZE * run.tint[0];
    int to = COLOR + channel * ROW + points;
    for (int i = 0; i < run.count; i += Lanes.COUNT) {
      FloatVector place = FloatVector.fromArray(FLOATS, indices, i).mul(scale).add(offset);
      place.max(0f).min((float) last).mul(step).add(first).intoArray(rows, to + i);
    }
  }

  private void shade(Branch run, float[] trunkColors, int i, float visibility) {
    int to = COLOR + points + i;
    if (layout.hasPalette()) {
      float place = Sampling.palettePlace(run.fade * trunkColors[i] + run.tint[0], true);
      int slot = Sampling.paletteSlot(place);
      float next = layout.paletteBlends() ? place - slot : (int) place - slot;
      for (int c = 0, at = layout.paletteAt() + 4 * slot; c < 4; c++, at++) {
        rows[to + c * ROW] = visibility * (values[at] + next * (values[at + 4] - values[at]));
      }
    } else {
      for (int c = 0; c < 4; c++) {
        rows[to + c * ROW] =
            visibility * (run.fade * trunkColors[c * Rows.STRIDE + i] + run.tint[c]);
      }
    }
  }

  /**
   * Fills the mixed part with points that are far apart, from this one on, and returns how many.
   * Steps of the golden ratio come back near no earlier place.
   */
  int mix(int first) {
    int count = Math.min(points, MIXED);
    int stride = (int) (0.618034 * points);
    while (greatestCommonDivisor(stride, points) > 1) {
      stride++;
    }
    for (int i = 0, from = first; i < count; i++) {
      for (int row = 0; row < rows.length; row += ROW) {
        rows[row + FIRST_MIXED + i] = rows[row + from];
      }
      from += stride;
      from -= from >= points ? points : 0;
    }
    return count;
  }

  private static int greatestCommonDivisor(int one, int other) {
    return one == 0 ? other : greatestCommonDivisor(other % one, one);
  }
}
