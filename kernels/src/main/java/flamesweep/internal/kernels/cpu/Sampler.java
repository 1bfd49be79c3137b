package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Grows one layer's trees, and sends gradients back through them. */
final class Sampler {
  final LayerLayout layout;
  private final Forest forest;
  private final Tree tree = new Tree();
  private final LinearMaps maps;
  private final Trunk trunk;
  private final Branch[] branches;
  private final Shader shader;
  private final Credits credits;

  Sampler(LayerLayout layout, Forest forest) {
    this.layout = layout;
    this.forest = forest;
    maps = new LinearMaps(layout);
    trunk = new Trunk(layout, maps);
    shader = Shader.of(layout, maps, trunk);
    credits = new Credits(layout);
    branches =
        IntStream.rangeClosed(0, forest.maxDepth())
            .mapToObj(_ -> new Branch(layout, maps))
            .toArray(Branch[]::new);
  }

  /** Sets what the next pass draws, as {@link Forest#start} does. */
  void start(float[] values, long seed, int samples, int slack) {
    maps.fold(values);
    forest.start(values, seed, samples, slack);
  }

  /** Returns how many samples it drew. */
  int forward(float[] values, Splatter splatter) {
    int samples = 0;
    while (forest.next(tree)) {
      for (int node = 0; node < tree.nodes; node++) {
        Branch branch = grow(node, values);
        if (node == 0) {
          shader.startTree(tree, splatter, false);
        }
        if (tree.isPlotted(node)) {
          shader.forward(tree, branch, tree.level[node], values, splatter);
          samples += branch.count;
        }
        if (tree.hasChildren(node)) {
          branch.restartLostPoints();
        }
      }
    }
    return samples;
  }

  private Branch grow(int node, float[] values) {
    Branch branch = branches[tree.level[node]];
    branch.open(tree, node);
    if (node == 0) {
      trunk.forward(tree, values, branch.rows);
    } else {
      branch.forward(branches[tree.level[node] - 1], values);
    }
    return branch;
  }

  /**
   * Grows the trees again, so that no tape outgrows the cache, and adds to the layer's gradient.
   *
   * @param limit the most that a sample's gradient may be
   * @param laneGradient scratch, with a vector for each of the flame's numbers
   */
  void backward(
      float[] values, Splatter splatter, float limit, float[] gradient, float[] laneGradient) {

    Arrays.fill(laneGradient, layout.at() * Lanes.COUNT, layout.end() * Lanes.COUNT, 0);
    credits.start(values);
    while (forest.next(tree)) {
      for (int node = 0; node < tree.nodes; node++) {
        Branch branch = grow(node, values);
        int level = tree.level[node];
        branch.clearGradients();
        if (node == 0) {
          shader.startTree(tree, splatter, true);
        }
        if (tree.isPlotted(node)) {
          shader.backward(tree, branch, level, values, splatter, limit, gradient, laneGradient);
          credits.add(branches, level, splatter.masses, gradient);
        }
        if (tree.hasChildren(node)) {
          branch.restartLostPoints();
        }
        for (int next = node + 1 < tree.nodes ? tree.level[node + 1] : 1; level >= next; level--) {
          branches[level].backward(branches[level - 1], values, limit, gradient, laneGradient);
        }
      }
      shader.finishTree(tree, splatter);
      trunk.backward(tree, values, branches[0].rows, limit, gradient);
      credits.finishTree(tree, gradient);
    }
    for (int i = layout.at(); i < layout.end(); i++) {
      gradient[i] += Lanes.sum(laneGradient, i * Lanes.COUNT);
    }
    splatter.finishCameraGradient(gradient, layout.at() + LayerLayout.CAMERA);
    maps.unfold(values, gradient);
    credits.toGradients(values, gradient);
  }
}
