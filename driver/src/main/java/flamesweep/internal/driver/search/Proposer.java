package flamesweep.internal.driver.search;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the draws for one kind of one config into trials that the sweep has not had. */
final class Proposer {
  /** After this many repeats in a row, the space is taken to be nearly used up. */
  private static final int MOST_DRAWS = 30;

  private final SearchConfig config;
  private final Space space;
  private final History history;
  private final List<Setting> settings;

  private final Set<Long> taken;

  /** Every cell before this one is taken. */
  private long firstFreeCell;

  private long brackets;

  /** The identities in {@code taken} are the whole sweep's; this adds to them. */
  Proposer(
      SearchConfig config, Space space, History history, List<Setting> settings, Set<Long> taken) {
    this.config = config;
    this.space = space;
    this.history = history;
    this.settings = settings;

    this.taken = taken;
  }

  /**
   * The trials of its next bracket; fewer than {@code size} if the method wants fewer or the space
   * is used up. Nothing changes until they are accepted.
   */
  List<Candidate> draft(long firstTrial, int size) {
    ProposalSource source = Methods.source(config, space, history, brackets);
    Set<Long> drafted = new HashSet<>();
    Predicate<Proposal> claim =
        proposal -> {
          long identity = identity(proposal);
          return !taken.contains(identity) && drafted.add(identity);
        };
    List<Candidate> draft = new ArrayList<>();
    long cell = -1;
    while (draft.size() < Math.min(size, source.mostTrials())) {
      long id = firstTrial + draft.size();
      Proposal proposal = draw(source, id, claim);
      if (proposal == null) {
        cell = Math.max(cell + 1, firstFreeCell());
        while (cell < space.cells() && !claim.test(cell(cell))) {
          cell++;
        }
        if (cell >= space.cells()) {
          break;
        }
        proposal = cell(cell);
      }
      draft.add(new Candidate(id, identity(proposal), proposal));
    }
    return draft;
  }

  void accept(List<Candidate> candidates) {
    candidates.forEach(candidate -> taken.add(candidate.identity()));
    brackets++;
  }

  /** Whether the sweep has a trial of its kind, from any config. */
  boolean isBegun() {
    return history.isBegun();
  }

  /** How many more trials the kind can have, at most. */
  long mostLeft() {
    return config.method() == SearchSpec.Method.GRID
        ? space.cells() - firstFreeCell()
        : Long.MAX_VALUE;
  }

  private @Nullable Proposal draw(ProposalSource source, long trial, Predicate<Proposal> claim) {
    RandomGenerator random = new SplittableRandom(Seeds.derive(config.seed(), trial));
    for (int draws = 0; draws < MOST_DRAWS; draws++) {
      Optional<Proposal> drawn = source.draw(random);
      if (drawn.isEmpty() || claim.test(drawn.get())) {
        return drawn.orElse(null);
      }
    }
    // A method that has settled on few settings and has few seeds must look elsewhere.
    return Stream.generate(() -> Proposal.fresh(space.draw(random)))
        .limit(MOST_DRAWS)
        .filter(claim)
        .findFirst()
        .orElse(null);
  }

  private long firstFreeCell() {
    while (firstFreeCell < space.cells() && taken.contains(identity(cell(firstFreeCell)))) {
      firstFreeCell++;
    }
    return firstFreeCell;
  }

  private Proposal cell(long index) {
    return Proposal.fresh(space.cell(index, settings));
  }

  private long identity(Proposal proposal) {
    long origin = 0;
    for (Result parent : proposal.parents()) {
      origin = Seeds.derive(origin, parent.trial());
    }
    return Seeds.derive(Identity.of(proposal.parameters(), settings), origin);
  }
}
