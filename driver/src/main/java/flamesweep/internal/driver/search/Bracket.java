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
  private final List<Entrant> entrants;
  private final int halving;
  private final Orders orders;

  /** Those that passed every rung so far. */
  private List<Entrant> field;

  private int stage = 1;

  Bracket(List<Entrant> entrants, int halving, Orders orders) {
    this.entrants = entrants;
    this.halving = halving;
    this.orders = orders;
    this.field = entrants;
  }

  void start() {
    entrants.stream().filter(entrant -> !entrant.hasEnded()).forEach(orders::recall);
    for (Entrant entrant : entrants) {
      if (entrant.isFinalist() && !entrant.hasEnded()) {
        orders.train(entrant, this);
      }
    }
    advance();
  }

  /** The entrant has reached its next rung with this score. */
  public void scored(Entrant entrant, double loss) {
    entrant.score(loss);
    if (entrant.isFinalist()) {
      orders.train(entrant, this);
    }
    advance();
  }

  public void ended(Entrant entrant, Ending ending) {
    entrant.end(ending);
    advance();
  }

  /** Lets the entrant skip its remaining rungs, for want of time to hold them. */
  public void rush(Entrant entrant) {
    order(entrant, Halving.STAGES);
    advance();
  }

  /** The most promising of those that have not ended, unless one is or was a finalist. */
  public Optional<Entrant> leaderAtRungs() {
    if (entrants.stream().anyMatch(Entrant::isFinalist)) {
      return Optional.empty();
    }
    return field.stream()
        .filter(entrant -> !entrant.hasEnded())
        .min(
            Comparator.comparingInt((Entrant entrant) -> -entrant.rungLosses().size())
                .thenComparingDouble(
                    entrant ->
                        entrant.rungLosses().isEmpty() ? 0 : entrant.rungLosses().getLast()));
  }

  public int halving() {
    return halving;
  }

  /** How many are left in the present stage. */
  public int fieldSize() {
    return field.size();
  }

  boolean isClosed() {
    return entrants.stream().allMatch(Entrant::hasEnded);
  }

  List<Entrant> entrants() {
    return entrants;
  }

  private void advance() {
    while (stage < Halving.STAGES && field.size() > 1) {
      List<Entrant> awaited =
          field.stream()
              .filter(entrant -> competes(entrant) && entrant.rungLosses().size() < stage)
              .toList();
      if (!awaited.isEmpty()) {
        awaited.forEach(entrant -> order(entrant, stage));
        return;
      }
      decideRung();
      stage++;
    }
    field.forEach(entrant -> order(entrant, Halving.STAGES));
  }

  private void decideRung() {
    List<Entrant> scored =
        field.stream().filter(entrant -> entrant.rungLosses().size() >= stage).toList();
    Set<Entrant> kept = Halving.kept(scored, stage, halving);
    field = new ArrayList<>();
    for (Entrant entrant : scored) {
      if (kept.contains(entrant) || entrant.passedBefore(stage)) {
        field.add(entrant);
      } else if (competes(entrant)) {
        entrant.end(new Ending.Pruned());
        orders.prune(entrant);
      }
    }
  }

  private static boolean competes(Entrant entrant) {
    return !entrant.hasEnded() && !entrant.isFinalist();
  }

  private void order(Entrant entrant, int goal) {
    if (!entrant.hasEnded() && entrant.goal() < goal) {
      entrant.aimAt(goal);
      orders.train(entrant, this);
    }
  }
}
