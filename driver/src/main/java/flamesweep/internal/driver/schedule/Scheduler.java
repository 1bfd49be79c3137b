package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Entrant;
import flamesweep.internal.driver.search.Era;
import flamesweep.internal.driver.search.Search;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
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
  private final Era era;
  private final boolean wasFinished;
  private final Forecast forecast = new Forecast();
  private final Journal journal;
  private final Workload workload;
  private final Search search;
  private final @Nullable Deadline deadline;
  private final Dispatcher dispatcher;
  private final Outlook outlook;
  private final Set<String> backends = new HashSet<>();

  /**
   * Prepares a run.
   *
   * @param clock the sweep's seconds, over all its runs
   */
  public Scheduler(
      SweepSpec spec, SweepWriter writer, Cluster cluster, DoubleSupplier clock, Watcher watcher) {
    this.cluster = cluster;
    this.watcher = watcher;
    this.clock = clock;
    SweepFolder folder = writer.folder();
    Setup setup = Setup.of(spec.model(), folder.problem(), folder.startFlame().orElse(null));
    Duration time = spec.search().time();
    era = Era.of(spec);
    wasFinished =
        folder.status().filter(it -> it.phase() == SweepStatus.Phase.FINISHED).isPresent();
    journal = new Journal(writer, clock, watcher::notice);
    workload = new Workload(setup, journal, forecast);
    search =
        new Search(
            journal.writtenPlan().continuedIn(era),
            spec.model().settings(),
            spec.search().trials(),
            workload);
    deadline = time == null ? null : new Deadline(time, setup, forecast, clock);
    dispatcher = new Dispatcher(cluster, workload, forecast, deadline, clock);
    outlook = new Outlook(workload, dispatcher, forecast, clock);
  }

  public Summary run() {
    search.replay();
    boolean hasWork =
        (deadline == null || deadline.secondsLeft() > 0)
            && (!workload.all().isEmpty() || openBracket());
    if (!hasWork) {
      // The last run may have been killed just before it could say so.
      if (!wasFinished && journal.ended() > 0) {
        journal.commit(search.plan(), status(SweepStatus.Phase.FINISHED));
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
    Summary summary = summary(true);
    SweepStatus status =
        status(
            summary.end() == Summary.End.STOPPED
                ? SweepStatus.Phase.STOPPED
                : SweepStatus.Phase.FINISHED);
    workload.saveAll();
    journal.commit(search.plan(), status);
    watcher.progress(status, journal.bestLoss());
    return summary;
  }

  private void work() {
    double nextTick = 0;
    double nextCommit = 0;
    while (!watcher.wantsStop() && (deadline == null || deadline.secondsToLimit() > 0)) {
      double now = clock.getAsDouble();
      if (now >= nextTick) {
        nextTick = now + TICK_SECONDS;
        outlook.refresh();
        if (deadline != null) {
          deadline.rushLeaders(workload, dispatcher.taskSeconds());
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
          && !workload.hasSuspect()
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
    if (report instanceof Report.Ran ran && backends.add(ran.backend())) {
      watcher.notice(ran.backend());
    }
    dispatcher.receive(report);
  }

  /** Returns whether there may now be more trials ready. */
  private boolean openBracket() {
    long before = search.proposed();
    Deadline budget = deadline;
    if (budget == null) {
      search.openNext();
    } else if (budget.secondsLeft() > 0) {
      search.openNext(cores(), draft -> affordable(draft, budget));
    }
    outlook.opened(before + Search.FIRST_TRIAL, search.proposed() - before);
    return search.proposed() > before;
  }

  private int affordable(List<Entrant> draft, Deadline budget) {
    int size = budget.affordable(draft, era.halving(), outlook.backlog(), cores());
    if (era.method() == SearchSpec.Method.EVOLVE && draft.getFirst().parents().isEmpty()) {
      size = Math.min(size, budget.leavingTimeToBreed(draft, era.halving(), cores()));
    }
    // With nothing to show, a trial that seems too long is begun anyway: more time can finish it.
    boolean desperate = journal.bestLoss() == null && workload.all().size() < cores();
    return size == 0 && desperate ? 1 : size;
  }

  private int cores() {
    return Math.max(1, cluster.slots());
  }

  private SweepStatus status(SweepStatus.Phase phase) {
    OptionalLong expected = search.expected();
    Double left =
        expected.isPresent() && cluster.slots() > 0
            ? outlook.secondsLeft(expected.getAsLong() - search.proposed(), cores())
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
        clock.getAsDouble(),
        running ? left : null);
  }

  private Summary summary(boolean didWork) {
    Summary.End end;
    if (workload.all().isEmpty() && search.isExhausted()) {
      end = search.isUsedUp() ? Summary.End.ALL_COMBINATIONS : Summary.End.ALL_TRIALS;
    } else {
      end = watcher.wantsStop() ? Summary.End.STOPPED : Summary.End.OUT_OF_TIME;
    }
    return new Summary(end, didWork, Math.max(0, search.proposed() - journal.ended()));
  }
}
