package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Plan;
import flamesweep.internal.driver.search.Search;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.search.TrialCommands;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.worker.trial.Trial;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a new sweep would do, found without running anything.
 *
 * @param first its first trials, with every setting filled in. Fewer than were asked for where the
 *     next depend on results.
 * @param trials how many it has; absent where only time decides
 * @param time about how long it takes, start-up included
 * @param flaws why some of the trials that were looked at would fail, each reason once
 * @param memory the least bytes of heap that each of those trials needs
 */
public record Preview(
    List<Trial> first,
    @Nullable Long trials,
    Duration time,
    List<String> flaws,
    List<Long> memory) {
  private static final double STARTUP_SECONDS = 8;

  /** The driver's and Spark's cost for one trial. */
  private static final double OVERHEAD_SECONDS = 0.002;

  private static final int SAMPLED_TRIALS = 2000;

  public static Preview of(SweepSpec spec, SweepDefinition sweep, int firstN, int cores) {
    Setup setup = Setup.of(spec.model(), sweep.problem(), sweep.startFlame());
    Sampler sampler = new Sampler(setup, firstN, cores);
    Search search =
        new Search(
            Plan.EMPTY.continuedIn(SearchConfig.of(spec)),
            spec.model().settings(),
            spec.search().trials(),
            sampler);
    boolean opened = true;
    boolean oneOfEachFirst = spec.search().time() != null && spec.kinds().size() > 1;
    while (opened && search.proposed() < Math.max(firstN, SAMPLED_TRIALS)) {
      opened = search.openNext(oneOfEachFirst ? cores : null, List::size);
    }
    OptionalLong trials = search.expected();
    Duration budget = spec.search().time();
    double seconds = budget == null ? Double.MAX_VALUE : budget.toMillis() / 1e3;
    if (trials.isPresent()) {
      double each = sampler.coreSeconds / Math.max(1, search.proposed()) + OVERHEAD_SECONDS;
      // A method that learns stops proposing here, and goes on only as results come in.
      long rounds = opened ? 1 : Math.ceilDiv(trials.getAsLong(), Math.max(1, search.proposed()));
      double work = Math.max(rounds * sampler.longestBracket, trials.getAsLong() * each / cores);
      seconds = Math.min(seconds, STARTUP_SECONDS + work);
    }
    return new Preview(
        sampler.first,
        trials.isPresent() ? Long.valueOf(trials.getAsLong()) : null,
        Duration.ofMillis((long) (seconds * 1e3)),
        List.copyOf(sampler.flaws),
        sampler.memory);
  }

  /**
   * Refuses a spec with flaws.
   *
   * @throws InputException with each of them
   */
  public void refuseFlaws(URI spec) {
    if (!flaws.isEmpty()) {
      throw new InputException(
          Locations.show(spec) + " has trials that would fail:\n  " + String.join("\n  ", flaws));
    }
  }

  /** Records each trial that the search asks for, and trains none. */
  private static final class Sampler implements TrialCommands {
    private final CostCalibration calibration = new CostCalibration();
    private final List<Trial> first = new ArrayList<>();
    private final Set<String> flaws = new LinkedHashSet<>();
    private final List<Long> memory = new ArrayList<>();
    private final Setup setup;
    private final int firstN;
    private final int cores;
    private double coreSeconds;
    private double longestBracket;

    Sampler(Setup setup, int firstN, int cores) {
      this.setup = setup;
      this.firstN = firstN;
      this.cores = cores;
    }

    @Override
    public void recall(Candidate candidate) {}

    @Override
    public void train(Candidate candidate, Bracket bracket) {
      Work work = Work.of(candidate, bracket, setup);
      if (first.size() < firstN) {
        first.add(work.trial);
      }
      if (work.flaw != null) {
        flaws.add(work.flaw);
      } else {
        memory.add(setup.model().estimateMemory(work.trial.parameters(), setup.problem()));
      }
      coreSeconds += work.expectedSeconds(calibration);
      int rivals = bracket.rivalCount();
      longestBracket =
          Math.max(
              longestBracket,
              calibration.span(
                  work.estimate,
                  0,
                  candidate.goal(),
                  rivals,
                  bracket.halving(),
                  Math.max(cores, rivals)));
    }

    @Override
    public void prune(Candidate candidate) {}
  }
}
