package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.HostDescent;
import flamesweep.internal.kernels.training.OptimizerConfig;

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
    new PlotSampler(layer)
        .plot(samples, seed, new Plotter(layer.finalTransform(), viewport, histogram));
  }

  @Override
  public Descent descend(FlameLayout layout, OptimizerConfig method, float[] state) {
    return new HostDescent(
        new VectorGradients(
            layout, method, layer -> new RandomForest(layer, VectorGradients.USUAL_RUN)),
        method,
        state);
  }
}
