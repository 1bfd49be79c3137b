package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.Sampling;

/**
 * All the chance in one batch of samples: an ordinary chain, the trunk, and branches from it.
 *
 * <p>A branch sends a run of its parent's points through one generator, which is what vectors do
 * well. The run's length is in proportion to the generator's weight, so the branches of one level
 * together are spread as their parents are, and every level is plotted. A branch's samples also
 * fall close together, which keeps their pixels in the cache.
 *
 * <p>Nodes are numbered depth first. Node 0 holds the trunk's points.
 */
final class Tree {
  static final int MAX_NODES = 2400;

  float startX;
  float startY;
  int seed;
  final int[] picks = new int[Sampling.BURN_IN + Rows.MAX_POINTS];
  int steps;

  int nodes;
  final int[] level = new int[MAX_NODES];
  final int[] generator = new int[MAX_NODES];

  /** The first of the parent's points that the node takes. */
  final int[] first = new int[MAX_NODES];

  final int[] count = new int[MAX_NODES];

  private final int[] pointsBefore = new int[MAX_NODES];

  /** Nodes above this level are not plotted. */
  int firstPlottedLevel;

  void add(int nodeLevel, int nodeGenerator, int firstPoint, int points) {
    level[nodes] = nodeLevel;
    generator[nodes] = nodeGenerator;
    first[nodes] = firstPoint;
    pointsBefore[nodes] = nodes == 0 ? 0 : pointsBefore[nodes - 1] + count[nodes - 1];
    count[nodes++] = points;
  }

  boolean isPlotted(int node) {
    return level[node] >= firstPlottedLevel;
  }

  boolean hasChildren(int node) {
    return node + 1 < nodes && level[node + 1] > level[node];
  }

  /** Point i takes its draws from this plus i. The trunk's step t takes them from seed + t. */
  int seedOf(int node) {
    return seed + steps - count[0] + pointsBefore[node];
  }

  int samples() {
    int sum = 0;
    for (int node = 0; node < nodes; node++) {
      sum += isPlotted(node) ? count[node] : 0;
    }
    return sum;
  }
}
