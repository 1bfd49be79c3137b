package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.reference.Chain;
import java.util.List;

/** Given chains as trees: each is either a trunk with no branches, or one long branch. */
final class GivenChains implements Forest {
  private final List<Chain> chains;
  private final boolean asBranches;
  private int next;

  GivenChains(List<Chain> chains, boolean asBranches) {
    this.chains = chains;
    this.asBranches = asBranches;
  }

  @Override
  public void start(float[] values, long seed, int samples, int slack) {
    next = 0;
  }

  @Override
  public int maxDepth() {
    return asBranches ? chains.getFirst().order().length : 0;
  }

  @Override
  public boolean next(Tree tree) {
    if (next == chains.size()) {
      return false;
    }
    Chain chain = chains.get(next++);
    tree.startX = (float) chain.startX();
    tree.startY = (float) chain.startY();
    tree.seed = chain.seed();
    tree.steps = asBranches ? 0 : chain.order().length;
    tree.firstPlottedLevel = asBranches ? Sampling.BURN_IN + 1 : 0;
    System.arraycopy(chain.order(), 0, tree.picks, 0, tree.steps);
    tree.nodes = 0;
    tree.add(0, 0, 0, asBranches ? 1 : tree.steps - Sampling.BURN_IN);
    for (int level = 1; level <= maxDepth(); level++) {
      tree.add(level, chain.order()[level - 1], 0, 1);
    }
    return true;
  }
}
