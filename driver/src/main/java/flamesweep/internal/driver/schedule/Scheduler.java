package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Search;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep, from wherever its folder has got to. It all happens on the caller's thread.
 */
public final class Scheduler {
  private static final double TICK_SECONDS = 0.2;
  private static final double COMMIT_SECONDS = 1;

  /** How long a run that is told to stop waits for the batches that are out. */
  private static final double PAUSE_SECONDS = 2;

  private static final double LATE_PAUSE_SECONDS = 0.15;

  private final Cluster cluster;
  private final Watcher watcher;
  private final DoubleSupplier clock;
  private final SearchConfig config;
  private final int kinds;
  private final Optional<SweepStatus> earlier;
  private final boolean hasTime;
  private final @Nullable Double budget;
  private final CostCalibration calibration = new CostCalibration();
  private final Journal journal;
  private final Workload workload;
  private final Search search;
  private final @Nullable Deadline deadline;
  private final Dispatcher dispatcher;
  private final RemainingWork remaining;
  private final BackendLog backends;

  /**
   * Prepares a run.
   *
   * @param clock the sweep's seconds, over all its runs
   */
  public Scheduler(
      SweepSpec spec,
      Retry retry,
      SweepWriter writer,
      Cluster cluster,
      DoubleSupplier clock,
      Watcher watcher) {
    this.cluster = cluster;
    this.watcher = watcher;
    this.clock = clock;
    SweepFolder folder = writer.folder();
    Setup setup = Setup.of(spec.model(), folder.problem(), folder.startFlame().orElse(null));
    Duration time = spec.search().time();
    config = SearchConfig.of(spec);
    kinds = spec.kinds().size();
    earlier = folder.status();
    budget = time == null ? null : time.toMillis() / 1e3;
    deadline =
        time == null
            ? null
            : new Deadline(time, spec.mayHaveMotif() ? kinds : 0, setup, calibration, clock);
    hasTime = deadline == null || deadline.secondsLeft() > 0;
    if (hasTime) {
      FailedRows.reopen(retry, writer, clock.getAsDouble(), watcher::notice);
    }
    journal = new Journal(writer, clock, watcher::notice);
    backends = new BackendLog(writer, watcher::notice);
    workload = new Workload(setup, journal, calibration);
    search =
        new Search(
            journal.writtenPlan().continuedIn(config),
            spec.model().settings(),
            spec.search().trials(),
            workload);
    dispatcher = new Dispatcher(cluster, workload, calibration, deadline, clock);
    remaining = new RemainingWork(workload, dispatcher, calibration, clock);
  }

  public Summary run() {
    search.replay();
    if (!hasTime || (workload.all().isEmpty() && !openBracket())) {
      // The last run may have been killed just before it could say so.
      if (earlier.filter(it -> it.phase() == SweepStatus.Phase.FINISHED).isEmpty()) {
        // A run that does nothing spends none of the budget.
        double spent = earlier.map(SweepStatus::elapsed).orElse(0.0);
        journal.commit(search.plan(), status(SweepStatus.Phase.FINISHED, spent));
      }
      return summary(false);
    }
    try {
      cluster.start();
      work();
      collect(watcher.wantsStop() ? PAUSE_SECONDS : LATE_PAUSE_SECONDS);
    } catch (RuntimeException e) {
      try {
        workload.saveAll();
        journal.commit(search.plan(), status(SweepStatus.Phase.STOPPED));
      } catch (RuntimeException alsoFailed) {
        // The first failure says why; what could not be kept is done again by the next run.
      }
      throw e;
    }
    SweepStatus status =
        status(
            end() == Summary.End.STOPPED ? SweepStatus.Phase.STOPPED : SweepStatus.Phase.FINISHED);
    workload.saveAll();
    journal.commit(search.plan(), status);
    watcher.progress(status, journal.bestLoss());
    return summary(true);
  }

  private void work() {
    double nextTick = 0;
    double nextCommit = 0;
    while (!watcher.wantsStop() && (deadline == null || deadline.secondsToLimit() > 0)) {
      double now = clock.getAsDouble();
      if (now >= nextTick) {
        nextTick = now + TICK_SECONDS;
        remaining.refresh();
        if (deadline != null) {
          deadline.skipRungsIfLate(workload, dispatcher.taskSeconds());
        }
        SweepStatus status = status(SweepStatus.Phase.RUNNING);
        watcher.progress(status, journal.bestLoss());
        if (now >= nextCommit) {
          nextCommit = now + COMMIT_SECONDS;
          journal.commit(search.plan(), status);
        }
      }
      dispatcher.dispatch(this::openBracket);
      if (dispatcher.running() == 0
          && cluster.capacity() > 0
          && !workload.hasTrialToIsolate()
          && !canGoOn()) {
        return;
      }
      cluster.await(TICK_SECONDS / 2).forEach(this::receive);
    }
  }

  /** With nothing running. The cluster may have had no room a moment ago. */
  private boolean canGoOn() {
    dispatcher.dispatch(this::openBracket);
    return dispatcher.running() > 0;
  }

  private void collect(double seconds) {
    cluster.pause();
    double end = clock.getAsDouble() + seconds;
    while (dispatcher.running() > 0 && clock.getAsDouble() < end) {
      cluster.await(Math.min(TICK_SECONDS, end - clock.getAsDouble())).forEach(this::receive);
    }
  }

  private void receive(Report report) {
    dispatcher.receive(report);
    if (report instanceof Report.Ran ran) {
      backends.note(ran);
    }
  }

  /** Returns whether there may now be more trials ready. */
  private boolean openBracket() {
    long before = search.proposed();
    Deadline limit = deadline;
    if (limit == null) {
      search.openNext();
    } else if (limit.secondsLeft() > 0) {
      // An idle core begins even a trial that seems too long: it may end in time, or in a later
      // run.
      search.openNext(
          cores(),
          draft -> affordable(draft, limit),
          offered ->
              workload.all().size() < cores()
                  ? limit.firstOfTheCheap(offered)
                  : OptionalInt.empty());
    }
    remaining.opened(before + Search.FIRST_TRIAL, search.proposed() - before);
    return search.proposed() > before;
  }

  private int affordable(List<Candidate> draft, Deadline limit) {
    double backlog =
        remaining.backlog() + limit.owedToCheaper(draft.getFirst(), search.firstsOfUnbegunKinds());
    int size = limit.affordable(draft, config.halving(), backlog, cores());
    boolean breeds = config.method() == SearchSpec.Method.EVOLVE;
    if ((breeds || kinds > 1) && draft.getFirst().parents().isEmpty()) {
      double share = (breeds ? Deadline.FRESH_SHARE : 1) / kinds;
      size = Math.min(size, limit.withinShare(share, draft, config.halving(), cores()));
    }
    return size;
  }

  private int cores() {
    return Math.max(1, cluster.slots());
  }

  private SweepStatus status(SweepStatus.Phase phase) {
    return status(phase, clock.getAsDouble());
  }

  private SweepStatus status(SweepStatus.Phase phase, double elapsed) {
    OptionalLong expected = search.expected();
    Double left =
        expected.isPresent() && cluster.slots() > 0
            ? remaining.secondsLeft(expected.getAsLong() - search.proposed(), cores())
            : null;
    if (deadline != null) {
      left = Math.clamp(deadline.secondsLeft(), 0, left == null ? Double.MAX_VALUE : left);
    }
    boolean running = phase == SweepStatus.Phase.RUNNING;
    return new SweepStatus(
        phase,
        expected.isPresent() ? Long.valueOf(expected.getAsLong()) : null,
        journal.ended(),
        running ? Math.min(dispatcher.running(), cluster.slots()) : 0,
        elapsed,
        running ? left : null,
        budget);
  }

  private Summary.End end() {
    if (workload.all().isEmpty() && search.isExhausted()) {
      return search.isUsedUp() ? Summary.End.ALL_COMBINATIONS : Summary.End.ALL_TRIALS;
    }
    return watcher.wantsStop() ? Summary.End.STOPPED : Summary.End.OUT_OF_TIME;
  }

  private Summary summary(boolean didWork) {
    return new Summary(
        end(),
        didWork,
        Math.max(0, search.proposed() - journal.ended()),
        journal.checkpoints(),
        workload.secondsToCompleteOne().orElse(0));
  }
}
