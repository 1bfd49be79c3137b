package flamesweep.internal.kernels.cpu;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.layout.Sampling;

/** Draws trees whose samples are spread as those of plain chains are. */
final class RandomForest implements Forest {
  private static final int MAX_DEPTH = 8;

  /** Samples that share a trunk point are not independent, so their number is bounded. */
  private static final int MAX_SAMPLES_PER_TRUNK_POINT = 1100;

  /** A shorter run is not worth what a node costs. */
  private static final int SHORTEST_RUN = 40;

  private final LayerLayout layout;
  private final int usualRun;
  private final Picker picker;
  private final float[] shares;
  private final int maxDepth;
  private double fanOut;
  private long state;
  private int left;
  private int slack;

  /** Runs get about {@code usualRun} points, where there are samples enough. */
  RandomForest(LayerLayout layout, int usualRun) {
    this.layout = layout;
    this.usualRun = usualRun;
    picker = new Picker(layout);
    shares = new float[layout.generators()];
    // A branch takes any of its parent's points, and treats them all alike.
    int deepest = layout.hasChaosOrPartialFinals() ? 0 : MAX_DEPTH;
    int depth = 0;
    while (depth < deepest && pointsPerTrunkPoint(shares.length, depth + 1) <= Tree.MAX_NODES) {
      depth++;
    }
    maxDepth = depth;
  }

  @Override
  public int maxDepth() {
    return maxDepth;
  }

  @Override
  public void start(float[] values, long seed, int samples, int slack) {
    float sum = 0;
    float heaviest = Float.MIN_NORMAL;
    for (int g = 0; g < shares.length; g++) {
      shares[g] = values[layout.generatorAt()[g] + LayerLayout.WEIGHT];
      heaviest = Math.max(heaviest, shares[g]);
      sum += shares[g];
    }
    for (int g = 0; g < shares.length; g++) {
      shares[g] /= heaviest;
    }
    picker.weigh(values);
    this.fanOut = sum / heaviest;
    this.state = Seeds.mix(seed);
    this.left = samples;
    this.slack = slack;
  }

  @Override
  public boolean next(Tree tree) {
    if (left <= slack) {
      return false;
    }
    int depth = 0;
    double shrinkage = 1;
    while (depth < maxDepth && isWorthBranching(depth + 1, shrinkage * fanOut / shares.length)) {
      depth++;
      shrinkage *= fanOut / shares.length;
    }
    double wanted = left / pointsPerTrunkPoint(fanOut, depth);
    int points =
        (int)
            Math.round(
                wanted / Math.ceil(wanted / Math.min(Rows.MAX_POINTS, usualRun / shrinkage)));
    int samples;
    do {
      tree.nodes = 0;
      tree.add(0, 0, 0, points);
      branch(tree, 1, depth, points);
      samples = tree.samples();
      points -= 1 + points / 16;
    } while (samples - slack > left);
    left -= samples;
    growTrunk(tree);
    return true;
  }

  /** The shrinkage is a run's mean length at that depth, as a share of the trunk's. */
  private boolean isWorthBranching(int depth, double shrinkage) {
    double perPoint = pointsPerTrunkPoint(fanOut, depth);
    double run = Math.min(Rows.MAX_POINTS, left / perPoint) * shrinkage;
    // The first level saves the most, so shorter runs pay there.
    return perPoint <= MAX_SAMPLES_PER_TRUNK_POINT
        && run >= (depth == 1 ? SHORTEST_RUN / 5 : SHORTEST_RUN);
  }

  private static double pointsPerTrunkPoint(double fanOut, int depth) {
    return depth == 0 ? 1 : 1 + fanOut * pointsPerTrunkPoint(fanOut, depth - 1);
  }

  private void branch(Tree tree, int level, int depth, int parentPoints) {
    for (int g = 0; level <= depth && g < shares.length; g++) {
      // Rounding at random keeps a run's mean length exact, however light its generator.
      int points = Math.min(parentPoints, (int) (parentPoints * shares[g] + uniform()));
      if (points > 0) {
        tree.add(level, g, (int) (uniform() * (parentPoints - points + 1)), points);
        branch(tree, level + 1, depth, points);
      }
    }
  }

  private void growTrunk(Tree tree) {
    tree.startX = (float) (2 * uniform() - 1);
    tree.startY = (float) (2 * uniform() - 1);
    tree.seed = (int) nextBits();
    tree.steps = Sampling.BURN_IN + tree.count[0];
    for (int step = 0; step < tree.steps; step++) {
      tree.picks[step] = picker.next(step == 0 ? Picker.NONE : tree.picks[step - 1], uniform());
    }
  }

  private double uniform() {
    return (nextBits() >>> 11) * 0x1p-53;
  }

  private long nextBits() {
    state += Seeds.GOLDEN_GAMMA;
    return Seeds.mix(state);
  }
}
