package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;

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

  Sampler(LayerLayout layout, Forest forest) {
    this.layout = layout;
    this.forest = forest;
    maps = new LinearMaps(layout);
    trunk = new Trunk(layout, maps);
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
          splatter.startTree(tree, trunk);
        }
        if (tree.isPlotted(node)) {
          splatter.forward(branch);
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
   * Grows the trees again, so that no tape outgrows the cache, and sets the layer's gradient.
   *
   * @param limit the most that a sample's gradient may be
   * @param laneGradient scratch, with a vector for each of the flame's numbers
   */
  void backward(
      float[] values, Splatter splatter, float limit, float[] gradient, float[] laneGradient) {
    Arrays.fill(gradient, layout.at(), layout.end(), 0);
    Arrays.fill(laneGradient, layout.at() * Lanes.COUNT, layout.end() * Lanes.COUNT, 0);
    while (forest.next(tree)) {
      for (int node = 0; node < tree.nodes; node++) {
        Branch branch = grow(node, values);
        int level = tree.level[node];
        branch.clearGradients();
        if (node == 0) {
          splatter.startTree(tree, trunk);
          splatter.clearTrunkColorGradients(branch.count);
        }
        if (tree.isPlotted(node)) {
          // The fade is beta to the power of minus the level.
          gradient[layout.at() + BETA] -=
              splatter.backward(branch, laneGradient, layout.at() + LayerLayout.FINAL)
                  * level
                  / values[layout.at() + BETA];
        }
        if (tree.hasChildren(node)) {
          branch.restartLostPoints();
        }
        for (int next = node + 1 < tree.nodes ? tree.level[node + 1] : 1; level >= next; level--) {
          branches[level].backward(branches[level - 1], values, limit, gradient, laneGradient);
        }
      }
      trunk.backward(tree, values, branches[0].rows, splatter, limit, gradient);
    }
    for (int i = layout.at(); i < layout.end(); i++) {
      gradient[i] += Lanes.sum(laneGradient, i * Lanes.COUNT);
    }
    splatter.finishFinalGradient(gradient, layout.at() + LayerLayout.FINAL);
    maps.unfold(values, gradient);
    creditsToGradients(values, gradient);
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  private void creditsToGradients(float[] values, float[] gradient) {
    float weights = 0;
    float credits = 0;
    for (int g = 0; g < layout.generators(); g++) {
      weights += values[layout.generatorAt()[g] + WEIGHT];
      credits += gradient[layout.generatorAt()[g] + WEIGHT];
    }
    for (int g = 0; g < layout.generators(); g++) {
      int at = layout.generatorAt()[g] + WEIGHT;
      gradient[at] = (values[at] > 0 ? gradient[at] / values[at] : 0) - credits / weights;
    }
  }
}
