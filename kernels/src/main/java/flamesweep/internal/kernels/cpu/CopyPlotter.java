package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.Objects;
import java.util.SplittableRandom;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Bins a motif's copies. One cloud of the motif's points serves them all: each takes a stretch of
 * it as long as its chance, and that lands on a patch small enough for the cache.
 */
final class CopyPlotter implements RunSink {

  private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
  private static final VectorSpecies<Integer> HALF_INTS =
      VectorSpecies.of(int.class, VectorShape.forBitSize(Math.max(64, LONGS.vectorBitSize() / 2)));

  private final float[] values;
  private final Finals finals;
  private final float[] copies;
  private final int copyCount;

  private final PixelFinder finder;
  private final Histogram histogram;
  private final SplittableRandom random;

  /** How many samples in all each of the motif's stands for. */
  private final double reuse;

  private final int motifSamples;

  private final Cloud cloud;
  private final int[] redBlue = new int[Rows.STRIDE];
  private final int[] greenAlpha = new int[Rows.STRIDE];
  private final long[] colors = new long[Rows.MAX_POINTS];
  private float[] trunkColors = {};

  CopyPlotter(
      LayerLayout layout,
      float[] values,
      LinearMaps maps,
      Viewport viewport,
      int samples,
      long seed,
      Histogram histogram) {
    Copies given = Objects.requireNonNull(layout.layer().copies());

    this.values = values;
    this.histogram = histogram;
    finals = new Finals(layout, maps);
    finder = new PixelFinder(viewport);
    copies = CopyLayout.of(given, finder.fromFrame());
    copyCount = given.list().size();
    cloud = new Cloud(layout, values, CopyLayout.fadeRate(given));
    random = new SplittableRandom(Seeds.derive(seed, 1));
    double likeliest =
        given.list().stream().mapToDouble(Copy::weight).max().orElseThrow() / given.totalWeight();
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
    int first = cloud.points;
    cloud.add(finals.forward(run, values), trunkColors, visibility);
    for (int i = 0; i < run.restarts; i++) {
      cloud.rows[first + run.restarted[i]] = Float.NaN;
    }
    if (cloud.points >= Cloud.SIZE) {
      flush();
    }
  }

  /** Bins the points that are waiting. Comes after the last run too. */
  void flush() {
    int points = cloud.points;
    if (points == 0) {
      return;
    }
    int mixed = cloud.mix(random.nextInt(points));
    for (int at = 0; at < CopyLayout.LENGTH * copyCount; at += CopyLayout.LENGTH) {
      int wanted = (int) (points * reuse * copies[at + CopyLayout.CHANCE] + random.nextDouble());
      if (wanted > mixed) {
        plot(at, wanted, 0, points);
      } else {
        plot(at, wanted, Cloud.FIRST_MIXED, mixed);
      }
    }
    cloud.points = 0;
  }

  /** Bins a stretch of one part of the cloud, from a random point on and round its end. */
  private void plot(int at, int wanted, int start, int length) {
    for (int left = wanted, next = random.nextInt(length); left > 0; ) {
      int count = Math.min(Rows.MAX_POINTS, Math.min(left, length - next));
      int first = start + next;
      // Drawn whether or not the run is seen, so that strips agree.
      float dither = random.nextFloat(-0.499f, 0.499f);
      if (finder.find(
          copies, at + CopyLayout.AFFINE, cloud.rows, first, Cloud.ROW + first, count)) {
        pack(at, first, count, dither);
        histogram.addSamples(finder.pixels, count, colors, 0, 0);
      }
      left -= count;
      next = (next + count) % length;
    }
  }

  private void pack(int at, int first, int count, float dither) {
    packPair(at, 0, first, count, dither, redBlue);
    packPair(at, 1, first, count, dither, greenAlpha);
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector low =
          (LongVector)
              IntVector.fromArray(HALF_INTS, redBlue, i)
                  .convertShape(VectorOperators.I2L, LONGS, 0);
      LongVector high =
          (LongVector)
              IntVector.fromArray(HALF_INTS, greenAlpha, i)
                  .convertShape(VectorOperators.I2L, LONGS, 0);
      high.lanewise(VectorOperators.LSHL, 2 * Histogram.CHANNEL_BITS).or(low).intoArray(colors, i);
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
      FloatVector alpha =
          FloatVector.fromArray(FLOATS, cloud.rows, Cloud.COLOR + 3 * Cloud.ROW + first + i);
      FloatVector lows =
          FloatVector.fromArray(FLOATS, cloud.rows, Cloud.COLOR + low * Cloud.ROW + first + i);
      FloatVector highs =
          FloatVector.fromArray(FLOATS, cloud.rows, Cloud.COLOR + high * Cloud.ROW + first + i);
      IntVector lowUnits =
          lows.mul(lowSpan)
              .add(alpha.mul(lowFrom))
              .add(dither)
              .add(ROUNDER)
              .reinterpretAsInts()
              .sub(Float.floatToRawIntBits(ROUNDER));
      IntVector highUnits =
          highs
              .mul(highSpan)
              .add(alpha.mul(highFrom))
              .add(dither)
              .add(ROUNDER)
              .reinterpretAsInts()
              .sub(Float.floatToRawIntBits(ROUNDER));
      highUnits
          .max(0)
          .min(Histogram.COLOR_UNIT)
          .lanewise(VectorOperators.LSHL, Histogram.CHANNEL_BITS)
          .or(lowUnits.max(0).min(Histogram.COLOR_UNIT))
          .intoArray(pairs, i);
    }
  }
}
