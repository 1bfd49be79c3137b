package flamesweep.internal.driver.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A fixed set of trials that compete at each rung. A rung is decided once all that are left have
 * reached it, so the order in which they do changes nothing.
 */
public final class Bracket {
  private final List<Candidate> candidates;
  private final int halving;
  private final TrialCommands commands;

  /** Those that passed every rung so far. */
  private List<Candidate> rivals;

  private int stage = 1;

  Bracket(List<Candidate> candidates, int halving, TrialCommands commands) {
    this.candidates = candidates;
    this.halving = halving;
    this.commands = commands;
    this.rivals = candidates;
  }

  void start() {
    candidates.stream().filter(candidate -> !candidate.hasEnded()).forEach(commands::recall);
    for (Candidate candidate : candidates) {
      if (candidate.isFinalist() && !candidate.hasEnded()) {
        commands.train(candidate, this);
      }
    }
    advance();
  }

  /** The candidate has reached its next rung with this score. */
  public void scored(Candidate candidate, double loss) {
    candidate.score(loss);
    if (candidate.isFinalist()) {
      commands.train(candidate, this);
    }
    advance();
  }

  public void ended(Candidate candidate, Ending ending) {
    candidate.end(ending);
    advance();
  }

  /** Lets the candidate skip its remaining rungs, for want of time to hold them. */
  public void skipRungs(Candidate candidate) {
    order(candidate, Halving.STAGES);
    advance();
  }

  /** The most promising of those that have not ended, unless one is or was a finalist. */
  public Optional<Candidate> leaderAtRungs() {
    if (candidates.stream().anyMatch(Candidate::isFinalist)) {
      return Optional.empty();
    }
    return rivals.stream()
        .filter(candidate -> !candidate.hasEnded())
        .min(
            Comparator.comparingInt((Candidate candidate) -> -candidate.rungLosses().size())
                .thenComparingDouble(
                    candidate ->
                        candidate.rungLosses().isEmpty() ? 0 : candidate.rungLosses().getLast()));
  }

  public int halving() {
    return halving;
  }

  /** How many are left in the present stage. */
  public int rivalCount() {
    return rivals.size();
  }

  boolean isClosed() {
    return candidates.stream().allMatch(Candidate::hasEnded);
  }

  List<Candidate> candidates() {
    return candidates;
  }

  private void advance() {
    while (stage < Halving.STAGES && rivals.size() > 1) {
      List<Candidate> awaited =
          rivals.stream()
              .filter(candidate -> competes(candidate) && candidate.rungLosses().size() < stage)
              .toList();
      if (!awaited.isEmpty()) {
        awaited.forEach(candidate -> order(candidate, stage));
        return;
      }
      decideRung();
      stage++;
    }
    rivals.forEach(candidate -> order(candidate, Halving.STAGES));
  }

  private void decideRung() {
    List<Candidate> scored =
        rivals.stream().filter(candidate -> candidate.rungLosses().size() >= stage).toList();
    Set<Candidate> kept = Halving.kept(scored, stage, halving);
    rivals = new ArrayList<>();
    for (Candidate candidate : scored) {
      if (kept.contains(candidate) || candidate.passedBefore(stage)) {
        rivals.add(candidate);
      } else if (competes(candidate)) {
        candidate.end(new Ending.Pruned());
        commands.prune(candidate);
      }
    }
  }

  private static boolean competes(Candidate candidate) {
    return !candidate.hasEnded() && !candidate.isFinalist();
  }

  private void order(Candidate candidate, int goal) {
    if (!candidate.hasEnded() && candidate.goal() < goal) {
      candidate.setGoal(goal);
      commands.train(candidate, this);
    }
  }
}
