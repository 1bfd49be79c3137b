package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import java.util.stream.Stream;

/** Grows one layer's trees for plotting: no gradients, and trunks from a {@link TrunkPool}. */
final class TreeSampler {
  private final float[] values;

  private final Trunk trunk;
  private final TrunkPool pool;
  private final Branch[] branches;
  private final float[] colors = new float[4 * Rows.STRIDE];
  private final Tree tree = new Tree();
  private final Forest forest;

  /** The same trees, read ahead for their trunks. */
  private final Forest scout;

  TreeSampler(LayerLayout layout, float[] values, LinearMaps maps) {
    this.values = values;
    trunk = new Trunk(layout, maps);
    pool = new TrunkPool(layout.layer().camera());
    forest = new RandomForest(layout, Rows.MAX_POINTS);
    scout = new RandomForest(layout, Rows.MAX_POINTS);
    branches =
        Stream.generate(() -> new Branch(layout, maps))
            .limit(forest.maxDepth() + 1)
            .toArray(Branch[]::new);
  }

  /** Gives the plotter exactly this many samples. */
  void plot(int samples, long seed, Plotter plotter) {
    forest.start(values, seed, samples, 0);
    scout.start(values, seed, samples, 0);
    Tree ahead = new Tree();
    for (boolean more = scout.next(ahead); more; ) {
      int depth = depthOf(ahead);
      int trees = 0;
      pool.clear();
      for (; more && depthOf(ahead) == depth && pool.hasRoom(); more = scout.next(ahead)) {
        trunk.forward(ahead, values, branches[0].rows);
        pool.add(trunk, branches[0].rows, ahead.count[0]);
        trees++;
      }
      pool.sort();
      for (int i = 0; i < trees && forest.next(tree); i++) {
        grow(plotter);
      }
    }
  }

  private void grow(Plotter plotter) {
    long seed = (long) tree.seed << 32;
    pool.deal(tree.count[0], seed, branches[0].rows, colors);
    plotter.startTree(colors, tree.count[0], seed + Rows.MAX_POINTS);
    for (int node = 0; node < tree.nodes; node++) {
      int level = tree.level[node];
      Branch branch = branches[level];
      branch.open(tree, node);
      if (level > 0) {
        branch.forward(branches[level - 1], values);
      }
      if (tree.isPlotted(node)) {
        plotter.plot(branch, level, 1);
      }
      if (tree.hasChildren(node)) {
        branch.restartLostPoints();
      }
    }
  }

  private static int depthOf(Tree tree) {
    int depth = 0;
    for (int node = 0; node < tree.nodes; node++) {
      depth = Math.max(depth, tree.level[node]);
    }
    return depth;
  }
}
