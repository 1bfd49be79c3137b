package flamesweep.internal.worker.explore;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.stream.LongStream;

/** Sets a layer's tone curve from its own densities, as a camera meters a scene. */
final class Exposure {
  static final int SAMPLES = 500_000;

  private static final int SIDE = 200;

  /** The exposed density of the median pixel that has any samples. */
  private static final double MEDIAN_EXPOSED = 20;

  /** This share of those pixels stay below full brightness. */
  private static final double BELOW_WHITE = 0.92;

  private Exposure() {}

  static Layer meter(Layer layer, double aspect, double brightness, Backend backend, long seed) {
    // flam3's tone is its author's, and suits any density.
    if (!(layer.tone() instanceof Tone.Painted)) {
      return layer.tone() instanceof Tone.Flam3 light
          ? layer.withTone(light.withExposure(brightness * light.exposure()))
          : layer;
    }
    Size size = Size.withLongerSide(SIDE, aspect);
    Histogram histogram = new Histogram(size.width(), size.height());
    backend.plot(layer, Viewport.whole(size), SAMPLES, seed, histogram);
    LongStream.Builder all = LongStream.builder();
    long[] sums = new long[Histogram.CHANNELS * size.width()];
    for (int row = 0; row < size.height(); row++) {
      histogram.readRow(row, sums);
      for (int at = Histogram.CHANNELS - 1; at < sums.length; at += Histogram.CHANNELS) {
        all.add(sums[at]);
      }
    }
    long[] counts = all.build().filter(count -> count > 0).sorted().toArray();
    if (counts.length == 0) {
      return layer;
    }
    double perCount = MEDIAN_EXPOSED / (double) counts[counts.length / 2];
    return layer.withTone(
        new Tone.Painted(
            brightness * perCount * SAMPLES / (double) size.pixels(),
            perCount * (double) counts[(int) (BELOW_WHITE * counts.length)]));
  }
}
