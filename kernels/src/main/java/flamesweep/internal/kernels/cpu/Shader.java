package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;

/** Gives a tree's samples their colours and splats them, and takes the gradients back. */
interface Shader {
  static Shader of(LayerLayout layout, LinearMaps maps, Trunk trunk) {
    return layout.layer().isPlain()
        ? new RunShader(layout, trunk)
        : new PointShader(layout, maps, trunk);
  }

  /** Comes before any of a tree's runs, in either pass. */
  void startTree(Tree tree, Splatter splatter, boolean backward);

  void forward(Tree tree, Branch run, int level, float[] values, Splatter splatter);

  /** Adds to the run's gradients and the flame's, and leaves the splatter with the run's masses. */
  void backward(
      Tree tree,
      Branch run,
      int level,
      float[] values,
      Splatter splatter,
      float limit,
      float[] gradient,
      float[] laneGradient);

  /** Leaves the trunk with the gradients of its colours. */
  void finishTree(Tree tree, Splatter splatter);
}
