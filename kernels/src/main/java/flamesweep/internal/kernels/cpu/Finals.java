package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;

/**
 * Sends a run of samples through a layer's final generators. The whole run takes one or skips it.
 */
final class Finals {
  private final LayerLayout layout;
  private final Branch[] stages;
  private int used;

  Finals(LayerLayout layout, LinearMaps maps) {
    this.layout = layout;
    stages =
        layout.layer().finals().stream().map(_ -> new Branch(layout, maps)).toArray(Branch[]::new);
  }

  /** The run as it is shown. Its own lost points are restarted, and are not to be shown. */
  Branch forward(Branch run, float[] values) {
    if (stages.length > 0) {
      run.restartLostPoints();
    }
    Branch shown = run;
    used = 0;
    for (int i = 0; i < stages.length; i++) {
      int generator = layout.generators() + i;
      int seed = Sampling.finalSeed(run.seed, i + 1);
      if (Sampling.applies(seed, layout.visibility()[generator])) {
        Branch next = stages[used++];
        next.open(generator, 0, run.count, seed);
        next.forward(shown, values);
        next.restartLostPoints();
        shown = next;
      }
    }
    return shown;
  }

  void clearGradients() {
    for (int i = 0; i < used; i++) {
      stages[i].clearGradients();
    }
  }

  /** Sends the gradients of what {@link #forward} returned back to the run. */
  void backward(Branch run, float[] values, float limit, float[] gradient, float[] laneGradient) {
    for (int i = used - 1; i >= 0; i--) {
      stages[i].backward(i == 0 ? run : stages[i - 1], values, limit, gradient, laneGradient);
    }
  }
}
