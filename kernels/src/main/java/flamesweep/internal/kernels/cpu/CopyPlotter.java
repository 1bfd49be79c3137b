package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.kernels.layout.CopyLayout;
import jdk.incubator.vector.FloatVector;
import flamesweep.internal.kernels.pixels.Histogram;
import jdk.incubator.vector.IntVector;
import flamesweep.internal.kernels.layout.LayerLayout;
import java.util.Objects;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.layout.ScalarMap;
import flamesweep.internal.common.Seeds;
import java.util.SplittableRandom;
import jdk.incubator.vector.VectorOperators;
import flamesweep.internal.kernels.pixels.Viewport;
import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import java.math.BigInteger;

/**
 * Bins a motif's copies. One cloud of the motif's points serves them all: each takes a stretch of
 * it as long as its chance, and that lands on a patch small enough for the cache.
 */
final class CopyPlotter implements RunSink {
  private static final int CLOUD = 1 << 15;

  // A cloud is a row of x, one of y, and one for each channel.
  private static final int ROWS = 6;
  private static final int ROW = CLOUD + Rows.STRIDE;
  private static final int COLOR = 2;

  private final LayerLayout layout;
  private final float[] values;
  private final Finals finals;
  private final float[] copies;
  private final int copyCount;
  private final float fadeRate;
  private final PixelFinder finder;
  private final Histogram histogram;
  private final SplittableRandom random;

  /** How many samples in all each of the motif's stands for. */
  private final double reuse;

  private final int motifSamples;

  /** As the points come, each one's numbers together. Neighbours have the same last generator. */
  private final float[] arrived = new float[ROWS * ROW];

  private final float[] cloud = new float[ROWS * ROW];
  private final int[] redBlue = new int[Rows.STRIDE];
  private final int[] greenAlpha = new int[Rows.STRIDE];
  private final long[] colors = new long[Rows.MAX_POINTS];
  private float[] trunkColors = {};
  private int points;

  CopyPlotter(
      LayerLayout layout, float[] values, LinearMaps maps, Viewport viewport, int samples, long seed, Histogram histogram) {
    Copies given = Objects.requireNonNull(layout.layer().copies());
    this.layout = layout;
    this.values = values;
    this.histogram = histogram;
    finals = new Finals(layout, maps);
    finder = new PixelFinder(viewport);
    copies = CopyLayout.of(given, finder.fromFrame());
    copyCount = given.list().size();
    fadeRate = CopyLayout.fadeRate(given);
    random = new SplittableRandom(Seeds.derive(seed, 1));
    double likeliest = given.list().stream().mapToDouble(Copy::weight).max().orElseThrow() / given.totalWeight();
    motifSamples = (int) Math.ceil(samples * likeliest);
    reuse = (double) samples / Math.max(1, motifSamples);
  }

  /** How many the sampler is to draw. */
  int motifSamples() {
    return motifSamples;
  }

  @Override
  public void startTree(float[] colorRows, int trunkPoints, long seed) {
    trunkColors = colorRows;
  }

  @Override
  public void plot(Branch run, int level, float visibility) {
    Branch shown = finals.forward(run, values);
    int camera = layout.at() + LayerLayout.CAMERA;
    for (int i = 0; i < shown.count; i++) {
      float x = ScalarMap.row(values, camera, shown.rows[Rows.X + i], shown.rows[Rows.Y + i]);
      float y = ScalarMap.row(values, camera + 3, shown.rows[Rows.X + i], shown.rows[Rows.Y + i]);
      int at = ROWS * (points + i);
      arrived[at] = x;
      arrived[at + 1] = y;
      shade(shown, i, fadeRate > 0 ? visibility * CopyLayout.faded(x, y, fadeRate) : visibility, at + COLOR);
    }
    for (int i = 0; i < run.restarts; i++) {
      arrived[ROWS * (points + run.restarted[i])] = Float.NaN;
    }
    points += shown.count;
    if (points >= CLOUD) {
      flush();
    }
  }

  private void shade(Branch run, int i, float share, int to) {
    if (layout.hasPalette()) {
      float place = Sampling.palettePlace(run.fade * trunkColors[i] + run.tint[0], true);
      int slot = Sampling.paletteSlot(place);
      float next = layout.paletteBlends() ? place - slot : (int) place - slot;
      for (int c = 0, at = layout.paletteAt() + 4 * slot; c < 4; c++, at++) {
        arrived[to + c] = share * (values[at] + next * (values[at + 4] - values[at]));
      }
    } else {
      for (int c = 0; c < 4; c++) {
        arrived[to + c] = share * (run.fade * trunkColors[c * Rows.STRIDE + i] + run.tint[c]);
      }
    }
  }

  /** Bins the points that are waiting. Comes after the last run too. */
  void flush() {
    if (points == 0) {
      return;
    }
    shuffle();
    for (int at = 0; at < CopyLayout.LENGTH * copyCount; at += CopyLayout.LENGTH) {
      int left = (int) (points * reuse * copies[at + CopyLayout.CHANCE] + random.nextDouble());
      for (int first = random.nextInt(points); left > 0; ) {
        int count = Math.min(Rows.MAX_POINTS, Math.min(left, points - first));
        // Drawn whether or not the run is seen, so that strips agree.
        float dither = random.nextFloat(-0.499f, 0.499f);
        if (finder.find(copies, at + CopyLayout.AFFINE, cloud, first, ROW + first, count)) {
          pack(at, first, count, dither);
          histogram.addSamples(finder.pixels, count, colors, 0, 0);
        }
        left -= count;
        first = (first + count) % points;
      }
    }
    points = 0;
  }

  /** Steps through the points by the golden ratio, so that any stretch is a fair share of them. */
  private void shuffle() {
    int stride = (int) (0.618034 * points);
    while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(points)).equals(BigInteger.ONE)) {
      stride++;
    }
    for (int i = 0, from = 0; i < points; i++) {
      for (int row = 0; row < ROWS; row++) {
        cloud[row * ROW + i] = arrived[ROWS * from + row];
      }
      from += stride;
      from -= from >= points ? points : 0;
    }
  }

  private void pack(int at, int first, int count, float dither) {
    packPair(at, 0, first, count, dither, redBlue);
    packPair(at, 1, first, count, dither, greenAlpha);
    for (int i = 0; i < count; i++) {
      colors[i] = Histogram.color(redBlue[i], greenAlpha[i]);
    }
  }

  /** Packs a channel, and the next but one. */
  private void packPair(int at, int low, int first, int count, float dither, int[] pairs) {
    int high = low + 2;
    float lowFrom = Histogram.COLOR_UNIT * copies[at + CopyLayout.FROM + low];
    float lowSpan = Histogram.COLOR_UNIT * copies[at + CopyLayout.SPAN + low];
    float highFrom = Histogram.COLOR_UNIT * copies[at + CopyLayout.FROM + high];
    float highSpan = Histogram.COLOR_UNIT * copies[at + CopyLayout.SPAN + high];
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector alpha = FloatVector.fromArray(FLOATS, cloud, (COLOR + 3) * ROW + first + i);
      FloatVector lows = FloatVector.fromArray(FLOATS, cloud, (COLOR + low) * ROW + first + i);
      FloatVector highs = FloatVector.fromArray(FLOATS, cloud, (COLOR + high) * ROW + first + i);
      IntVector lowUnits =
          lows.mul(lowSpan).add(alpha.mul(lowFrom)).add(dither).add(ROUNDER).reinterpretAsInts().sub(Float.floatToRawIntBits(ROUNDER));
      IntVector highUnits =
          highs.mul(highSpan).add(alpha.mul(highFrom)).add(dither).add(ROUNDER).reinterpretAsInts().sub(Float.floatToRawIntBits(ROUNDER));
      highUnits
          .max(0)
          .min(Histogram.COLOR_UNIT)
          .lanewise(VectorOperators.LSHL, Histogram.PAIR_SHIFT)
          .or(lowUnits.max(0).min(Histogram.COLOR_UNIT))
          .intoArray(pairs, i);
    }
  }
}
