package flamesweep.internal.driver.search;

import java.util.Optional;
import java.util.random.RandomGenerator;

/** Where one bracket's trials come from. A method is a function from history to one of these. */
interface ProposalSource {
  /**
   * Uses no randomness but this. Absent if the method does not draw: the grid's next cell follows.
   */
  Optional<Proposal> draw(RandomGenerator random);

  /** The most trials that the bracket should hold. */
  default int mostTrials() {
    return Integer.MAX_VALUE;
  }
}
