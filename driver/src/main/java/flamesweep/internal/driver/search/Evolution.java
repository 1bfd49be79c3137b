package flamesweep.internal.driver.search;

import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Parameters;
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
    this.familyBests = parents(space, history);
    this.halving = halving;
  }

  /** A child has its first parent's motif, so that must be one which the spec still names. */
  private static List<Result> parents(Space space, History history) {
    return history.familyBests().stream()
        .filter(result -> space.allowsMotifOf(result.parameters()))
        .toList();
  }

  /** A bracket is all bred or all fresh: at an early rung a fresh trial would lose to any child. */
  static boolean breeds(Space space, History history, long bracket) {
    return !parents(space, history).isEmpty()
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
    String motif = motifOf(first.parameters());
    List<Result> others =
        familyBests.stream()
            .filter(other -> other.trial() != first.trial() && canCross(first, other))
            .toList();
    boolean crosses = !others.isEmpty() && random.nextDouble() < CROSSOVER;
    Parameters child = space.drawLike(first.parameters(), random);
    return Optional.of(
        new Proposal(
            motifOf(child).equals(motif) ? child : child.with(MotifSettings.MOTIF.name(), motif),
            crosses ? List.of(first, pick(others, random)) : List.of(first)));
  }

  /** A motif flame is bred from one parent alone. */
  private static boolean canCross(Result one, Result other) {
    return !MotifSettings.hasMotif(one.parameters()) && !MotifSettings.hasMotif(other.parameters());
  }

  static String motifOf(Parameters parameters) {
    return parameters.has(MotifSettings.MOTIF)
        ? parameters.text(MotifSettings.MOTIF)
        : MotifName.NONE;
  }

  private static Result pick(List<Result> bestFirst, RandomGenerator random) {
    int rank = 0;
    while (random.nextDouble() < PASS_OVER) {
      rank++;
    }
    return bestFirst.get(rank % bestFirst.size());
  }
}
