package flamesweep.internal.kernels.reference;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.MotifPyramid;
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
    Consumer<Sampler.Sample> plot =
        sample ->
            bin(
                layer.copies() == null
                    ? sample
                    : copied(sample, layer.copies(), dither.nextDouble()),
                viewport,
                dither.nextDouble(),
                histogram);
    if (!LongChains.areNeeded(own, values)) {
      Chain.draw(own, values, samples, seed).forEach(chain -> sampler.sample(chain, plot));
      return;
    }
    Picker picker = new Picker(own).weigh(values);
    for (int attempt = 0, left = samples;
        attempt < LongChains.MOST_ATTEMPTS && left > 0;
        attempt++) {
      int length = Math.ceilDiv(left, LongChains.count(layer, left));
      left =
          Chain.draw(picker, left, length, LongChains.burnIn(layer), Seeds.derive(seed, attempt))
              .mapToInt(chain -> sampler.sample(chain, plot))
              .sum();
    }
  }

  private static Sampler.Sample copied(Sampler.Sample sample, Copies copies, double uniform) {
    double left = uniform * copies.totalWeight();
    int picked = 0;
    while (picked < copies.list().size() - 1 && left >= copies.list().get(picked).weight()) {
      left -= copies.list().get(picked++).weight();
    }
    Copy copy = copies.list().get(picked);
    double x = sample.position()[0];
    double y = sample.position()[1];
    double t = copies.fade() > 0 ? Math.min(1, Math.sqrt(x * x + y * y) / copies.fade()) : 0;
    double share = copy.visibility() * StrictMath.pow(1 - t * t * (3 - 2 * t), 2);
    return new Sampler.Sample(
        new double[] {copy.affine().mapX(x, y), copy.affine().mapY(x, y)},
        Arrays.stream(copy.recolor(Rgba.of(sample.color(), 0)).toArray())
            .map(part -> share * part)
            .toArray());
  }

  @Override
  public CopySplatter splatCopies(MotifPyramid motif) {
    return new ReferenceCopySplatter(motif);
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
