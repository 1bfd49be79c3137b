package flamesweep.internal.render;

import static flamesweep.internal.render.Fixtures.PLENTY;
import static flamesweep.internal.render.Fixtures.largestDifference;
import static flamesweep.internal.render.Fixtures.settings;
import static flamesweep.internal.render.Fixtures.sierpinski;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ExactCountsTest {
  @Property(seed = "7", tries = 200)
  void batchesHoldEverySampleOnceAndShareNoSeed(
      @ForAll @LongRange(min = 1, max = 50_000_000_000L) long samples) {
    Batches batches = new Batches(samples, samples);
    assertThat(IntStream.range(0, batches.count()).mapToLong(batches::samplesOf).sum())
        .isEqualTo(samples);
    assertThat(
            IntStream.range(0, batches.count())
                .allMatch(
                    i -> batches.samplesOf(i) > 0 && batches.samplesOf(i) <= Backend.MAX_BATCH))
        .isTrue();
    assertThat(
            IntStream.range(0, 2 * batches.count())
                .mapToLong(i -> batches.seedOf(i % 2, i / 2))
                .distinct()
                .count())
        .isEqualTo(2L * batches.count());
  }

  @Property(seed = "7", tries = 50)
  void packedRowsAddExactlyAtAnyCount(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] expected = new long[40 * Histogram.CHANNELS];
    byte[][] packed = new byte[2][];
    for (int part = 0; part < 2; part++) {
      Histogram histogram = new Histogram(40, 2);
      for (int bin = 0; bin < 40; bin++) {
        long count =
            random.nextInt(3) == 0
                ? 0
                : random.nextLong(RenderSettings.MAX_SAMPLES / 2) >> random.nextInt(50);
        long[] sums =
            LongStream.concat(
                    random.longs(4, 0, count * Histogram.COLOR_UNIT + 1), LongStream.of(count))
                .toArray();
        histogram.add(40 + bin, sums[0], sums[1], sums[2], sums[3], sums[4]);
        for (int i = 0; i < sums.length; i++) {
          expected[bin * sums.length + i] += sums[i];
        }
      }
      packed[part] = PackedRows.pack(histogram, 1, 1);
    }
    Histogram sum = new Histogram(40, 1);
    PackedRows.add(PackedRows.sum(packed[0], packed[1]), sum, 0);
    long[] actual = new long[expected.length];
    sum.readRow(0, actual);
    assertThat(actual).isEqualTo(expected);
  }

  @Test
  void aPixelWithHalfOfATrillionSamplesIsTonedAsWithFew() {
    // Stands in for the sampler, which would take an hour: half of each batch goes to each pixel.
    Backend halves =
        new Backend() {
          @Override
          public CopySplatter splatCopies(MotifPyramid motif) {
            throw new UnsupportedOperationException();
          }

          @Override
          public DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options) {
            throw new UnsupportedOperationException();
          }

          @Override
          public String name() {
            return "halves";
          }

          @Override
          public String device() {
            return "none";
          }

          @Override
          public void plot(
              Layer layer, Viewport viewport, int samples, long seed, Histogram histogram) {
            long half = samples / 2;
            histogram.add(0, 900 * half, 500 * half, 100 * half, 1000 * half, half);
            histogram.add(1, 100 * half, 200 * half, 300 * half, 400 * half, half);
          }
        };
    Scene scene = sierpinski();
    RenderSettings settings = settings(scene, 3, 1000).withQuality(Quality.PLAIN);
    Renderer renderer = new Renderer(halves, 3, PLENTY);
    Picture few = renderer.picture(scene, settings, Watcher.NONE).orElseThrow();
    Picture many =
        renderer
            .picture(scene, settings.withSamples(1_000_000_000_000L), Watcher.NONE)
            .orElseThrow();
    assertThat(few.rgb()[0]).isGreaterThan(0.5f);
    assertThat(largestDifference(many.rgb(), few.rgb())).isLessThan(1e-6);
  }
}
