package flamesweep.internal.driver.search;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Chooses the parents; the model does the breeding. Only the best of each family is a parent, so
 * that one lucky flame's children do not crowd out every other minimum.
 */
final class Evolution implements ProposalSource {
  /** Until this many trials have ended, every other bracket is fresh. */
  private static final int ENOUGH_TRIALS = 27;

  /** A generation gains more than a fresh bracket, which costs as much as several. */
  private static final int FRESH_EVERY = 16;

  /** The chance of passing over a family for the next best. */
  private static final double PASS_OVER = 0.25;

  private static final double CROSSOVER = 0.25;

  private final Space space;
  private final List<Result> familyBests;
  private final int halving;

  Evolution(Space space, History history, int halving) {
    this.space = space;
    this.familyBests = history.familyBests();
    this.halving = halving;
  }

  /** A bracket is all bred or all fresh: at an early rung a fresh trial would lose to any child. */
  static boolean breeds(History history, long bracket) {
    return !history.familyBests().isEmpty()
        && bracket % (history.count() < ENOUGH_TRIALS ? 2 : FRESH_EVERY) != 0;
  }

  /** Small brackets make for many generations. */
  @Override
  public int mostTrials() {
    return halving * halving;
  }

  @Override
  public Optional<Proposal> draw(RandomGenerator random) {
    Result first = pick(familyBests, random);
    List<Result> others =
        familyBests.stream().filter(other -> other.trial() != first.trial()).toList();
    boolean crosses = !others.isEmpty() && random.nextDouble() < CROSSOVER;
    return Optional.of(
        new Proposal(
            space.drawLike(first.parameters(), random),
            crosses ? List.of(first, pick(others, random)) : List.of(first)));
  }

  private static Result pick(List<Result> bestFirst, RandomGenerator random) {
    int rank = 0;
    while (random.nextDouble() < PASS_OVER) {
      rank++;
    }
    return bestFirst.get(rank % bestFirst.size());
  }
}
