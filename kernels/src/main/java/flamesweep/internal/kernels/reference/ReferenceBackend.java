package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.HostDescent;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.Arrays;
import java.util.SplittableRandom;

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
    Sampler sampler = new Sampler(layout.layers().getFirst(), layout.doubles());
    Chain.draw(sampler.layout(), sampler.values(), samples, seed)
        .forEach(
            chain -> {
              SplittableRandom dither = new SplittableRandom(chain.seed());
              sampler.sample(
                  chain, sample -> bin(sample, viewport, dither.nextDouble(), histogram));
            });
  }

  private static void bin(
      Sampler.Sample sample, Viewport viewport, double dither, Histogram histogram) {
    double column = Math.floor(sample.position()[0] * viewport.scale() + viewport.originX());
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
  public Descent descend(FlameLayout layout, OptimizerConfig method, float[] state) {
    return new HostDescent(new ReferenceGradients(layout, method), method, state);
  }
}
