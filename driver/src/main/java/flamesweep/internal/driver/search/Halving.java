package flamesweep.internal.driver.search;

import flamesweep.internal.worker.motif.MotifSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rules of successive halving: where the rungs are, and who goes on from one. */
public final class Halving {
  /** Stages are equal shares of a trial's own steps. Each but the last ends at a rung. */
  public static final int STAGES = 4;

  /** By the rung after this one, a slow starter has shown what it can do. */
  private static final int LAST_LENIENT_RUNG = 2;

  /**
   * Products of settings that make a trial start slower, though it may end better: its size, and
   * its rate, which keeps it noisy until the schedule has lowered it.
   */
  private static final List<List<String>> SLOWING_SETTINGS =
      List.of(List.of("generators", "layers", "resolution"), List.of("learning_rate"));

  private Halving() {}

  /** How many of a trial's steps are done at the end of this stage, counted from 1. */
  public static int stepAt(int stage, int steps) {
    return (int) Math.ceilDiv((long) steps * stage, STAGES);
  }

  /** How many of this many trials of one size go on from a rung. */
  public static int survivors(int trials, int halving) {
    return Math.ceilDiv(trials, halving);
  }

  static int bracketSize(int halving) {
    return halving == 1
        ? 1
        : Math.max(halving, Math.clamp((long) halving * halving * halving, 16, 64));
  }

  /**
   * The best share of all. At the early rungs, also any trial that is in the best share of those at
   * least as slowed as itself: it is not cut for losing to quicker starters.
   */
  static Set<Candidate> kept(List<Candidate> scored, int rung, int halving) {
    List<Candidate> ranked =
        scored.stream()
            .sorted(
                Comparator.comparingDouble(
                        (Candidate candidate) -> candidate.rungLosses().get(rung - 1))
                    .thenComparingLong(Candidate::id))
            .toList();
    Set<Candidate> kept = new HashSet<>(ranked.subList(0, survivors(ranked.size(), halving)));
    if (rung <= LAST_LENIENT_RUNG) {
      for (List<String> slowing : SLOWING_SETTINGS) {
        kept.addAll(bestAmongSlower(ranked, slowing, halving));
      }
    }
    // A motif flame gains its copies over the first half of its steps, and is not judged before.
    if (2 * rung < STAGES) {
      ranked.stream().filter(it -> MotifSettings.hasMotif(it.parameters())).forEach(kept::add);
    }
    return kept;
  }

  private static List<Candidate> bestAmongSlower(
      List<Candidate> ranked, List<String> slowing, int halving) {
    double[] amounts =
        ranked.stream().mapToDouble(candidate -> product(candidate, slowing)).toArray();
    List<Candidate> best = new ArrayList<>();
    for (int i = 0; i < amounts.length; i++) {
      double own = amounts[i];
      long rivals = Arrays.stream(amounts).filter(amount -> amount >= own).count();
      long better = Arrays.stream(amounts, 0, i).filter(amount -> amount >= own).count();
      if (better < (rivals + halving / 2) / halving) {
        best.add(ranked.get(i));
      }
    }
    return best;
  }

  private static double product(Candidate candidate, List<String> settings) {
    double product = 1;
    for (String name : settings) {
      if (candidate.parameters().values().get(name) instanceof Number value) {
        product *= value.doubleValue();
      }
    }
    return product;
  }
}
