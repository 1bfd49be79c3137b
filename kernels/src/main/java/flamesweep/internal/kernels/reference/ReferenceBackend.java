package flamesweep.internal.kernels.reference;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.PassOptions;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The backend that the others are tested against. */
public final class ReferenceBackend implements Backend {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String device() {
    return System.getProperty("os.arch") + ", no vectors";
  }

  @Override
  public void plot(Layer layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    FlameLayout layout = FlameLayout.of(layer);
    LayerLayout own = layout.layers().getFirst();
    float[] values = layout.floats();
    Sampler sampler = new Sampler(own, layout.doubles(), false);
    SplittableRandom dither = new SplittableRandom(seed);
    Consumer<Sampler.Sample> plot = sample -> bin(sample, viewport, dither.nextDouble(), histogram);
    if (!LongChains.areNeeded(own, values)) {
      Chain.draw(own, values, samples, seed).forEach(chain -> sampler.sample(chain, plot));
      return;
    }
    Picker picker = new Picker(own).weigh(values);
    for (int attempt = 0, left = samples;
        attempt < LongChains.MOST_ATTEMPTS && left > 0;
        attempt++) {
      int length = Math.ceilDiv(left, LongChains.count(left));
      left =
          Chain.draw(picker, left, length, LongChains.BURN_IN, Seeds.derive(seed, attempt))
              .mapToInt(chain -> sampler.sample(chain, plot))
              .sum();
    }
  }

  private static void bin(
      Sampler.Sample sample, Viewport viewport, double dither, Histogram histogram) {
    double column =
        Math.floor(sample.position()[0] * viewport.scale() + viewport.originX())
            - viewport.firstColumn();
    double row =
        Math.floor(sample.position()[1] * viewport.scale() + viewport.originY())
            - viewport.firstRow();
    if (column >= 0 && column < viewport.width() && row >= 0 && row < viewport.rows()) {
      long[] color = new long[4];
      Arrays.setAll(color, c -> (long) (sample.color()[c] * Histogram.COLOR_UNIT + dither));
      histogram.add(
          ((int) row) * viewport.width() + (int) column, color[0], color[1], color[2], color[3], 1);
    }
  }

  @Override
  public DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options) {
    return new ReferenceRenderer(
        layout,
        options,
        (layer, values, seed, samples) ->
            Chain.draw(layer, values, samples, Seeds.derive(seed, layer.at())).toList());
  }
}
