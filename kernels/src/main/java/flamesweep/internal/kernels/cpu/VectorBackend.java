package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.PassOptions;

/** The default backend. Needs the JVM flag {@code --add-modules=jdk.incubator.vector}. */
public final class VectorBackend implements Backend {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String device() {
    return System.getProperty("os.arch") + ", " + Lanes.FLOATS.vectorBitSize() + "-bit vectors";
  }

  @Override
  public void plot(Layer layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    FlameLayout flame = FlameLayout.of(layer);
    LayerLayout layout = flame.layers().getFirst();
    float[] values = flame.floats();
    LinearMaps maps = new LinearMaps(layout);
    maps.fold(values);
    if (layer.copies() != null) {
      CopyPlotter copies =
          new CopyPlotter(layout, values, maps, viewport, samples, seed, histogram);
      new ChainSampler(layout, values, maps, seed).plot(copies.motifSamples(), copies);
      copies.flush();
      return;
    }
    Plotter plotter = new Plotter(layout, values, maps, viewport, histogram);
    if (LongChains.areNeeded(layout, values)) {
      new ChainSampler(layout, values, maps, seed).plot(samples, plotter);
    } else {
      new TreeSampler(layout, values, maps).plot(samples, seed, plotter);
    }
  }

  @Override
  public CopySplatter splatCopies(MotifPyramid motif) {
    return new VectorCopySplatter(motif);
  }

  @Override
  public DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options) {
    return new VectorRenderer(
        layout, options, layer -> new RandomForest(layer, VectorRenderer.USUAL_RUN));
  }
}
