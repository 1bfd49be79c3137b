package flamesweep.internal.driver.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sizes brackets. Without a time budget, the sizes follow from the spec alone. */
final class BracketSizer {
  /** A method that learns sees results at least this many times over a sweep. */
  private static final int FEWEST_ROUNDS = 8;

  private BracketSizer() {}

  /** Under a time budget, more generations gain more than more children in each. */
  static List<Candidate> shortened(List<Candidate> draft, SearchConfig config) {
    boolean bred = !draft.getFirst().parents().isEmpty();
    return bred ? draft.subList(0, Math.min(draft.size(), config.halving())) : draft;
  }

  /**
   * The shape of the next bracket.
   *
   * @param trials how many the whole sweep may have, if that is limited
   * @param left how many more can be proposed for its kind, at most
   * @param cores absent unless the sweep has a time budget
   * @param kinds how many take turns
   */
  static Plan.Shape next(
      SearchConfig config,
      @Nullable Integer trials,
      long left,
      @Nullable Integer cores,
      int kinds) {
    int size = Halving.bracketSize(config.halving());
    if (!Methods.learns(config.method())) {
      // A remainder joins the last bracket: a small one would promote trials for want of rivals.
      return new Plan.Shape(left < 2L * size ? (int) left : size, 0);
    }
    int lag = 1;
    if (trials != null) {
      size = Math.min(size, Math.max(config.halving(), trials / kinds / FEWEST_ROUNDS));
      lag = Math.max(config.halving() == 1 ? 2 : 1, trials / FEWEST_ROUNDS / size);
    }
    // A kind has nothing to learn from the brackets of the others, and need not wait for them.
    if (cores != null) {
      lag = (config.halving() == 1 ? 2 * cores : cores) + kinds - 1;
    }
    return new Plan.Shape((int) Math.min(size, left), Math.max(lag, kinds - 1));
  }
}
