package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Ending;
import flamesweep.internal.driver.search.Entrant;
import flamesweep.internal.driver.search.Halving;
import flamesweep.internal.driver.search.Orders;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.trial.Outcome;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The trials in hand: takes the search's orders, and turns outcomes into its news and into rows.
 */
final class Workload implements Orders {
  /** Less work than this is cheaper to repeat after a crash than to write. */
  private static final double SECONDS_WORTH_SAVING = 0.5;

  /** After one crash a trial gets a task to itself, and after two the whole cluster. */
  static final int CRASHES_TO_ISOLATE = 2;

  private final Setup setup;
  private final Journal journal;
  private final Forecast forecast;
  private final Map<Long, Work> works = new HashMap<>();
  private final Map<Long, SavedTrial> recalled = new HashMap<>();

  /** Finalists, which are the longest, then the oldest: brackets end in turn, and few are open. */
  private final TreeMap<Long, Work> finalists = new TreeMap<>();

  private final TreeMap<Long, Work> contenders = new TreeMap<>();

  private final Deque<Work> suspects = new ArrayDeque<>();

  Workload(Setup setup, Journal journal, Forecast forecast) {
    this.setup = setup;
    this.journal = journal;
    this.forecast = forecast;
  }

  @Override
  public void recall(Entrant entrant) {
    if (!journal.restoreRow(entrant)) {
      journal
          .saved(entrant)
          .ifPresent(
              saved -> {
                entrant.restore(saved.passed(), saved.finalist());
                recalled.put(entrant.id(), saved);
              });
    }
  }

  @Override
  public void train(Entrant entrant, Bracket bracket) {
    Work work = works.computeIfAbsent(entrant.id(), _ -> Work.of(entrant, bracket, setup));
    SavedTrial saved = recalled.remove(entrant.id());
    if (saved != null) {
      work.restore(saved);
    }
    if (!work.running && !suspects.contains(work)) {
      enqueue(work);
    }
  }

  @Override
  public void prune(Entrant entrant) {
    Work work = Objects.requireNonNull(works.remove(entrant.id()));
    journal.add(work, TrialState.PRUNED, work.atRung());
  }

  /** The next trial that can run. */
  @Nullable Work takeReady() {
    Work work = dequeue();
    while (work != null && work.flaw != null) {
      fail(work, work.flaw);
      work = dequeue();
    }
    return work;
  }

  boolean hasSuspect() {
    return !suspects.isEmpty();
  }

  /** A trial that must run with nothing beside it. */
  Work takeSuspect() {
    return suspects.removeFirst();
  }

  void putBack(Work work) {
    work.running = false;
    if (work.crashes >= CRASHES_TO_ISOLATE) {
      suspects.add(work);
    } else {
      enqueue(work);
    }
  }

  /** The work's slice, which aimed at the end of this stage, has come back. */
  void ran(Work work, int stage, Report.Timed timed) {
    work.running = false;
    if (!(timed.outcome() instanceof Outcome.MachineFault)) {
      work.crashes = 0;
    }
    switch (timed.outcome()) {
      case Outcome.MachineFault fault -> {
        work.faulted(fault);
        // A device's fault often passes, but only the other trials' ending frees their memory.
        crashed(work, fault.reason(), fault.kind() == Outcome.MachineFault.Kind.MEMORY);
      }
      case Outcome.Paused paused -> {
        if (paused.step() > work.step) {
          forecast.learn(stage, work.effort.between(work.step, paused.step()), timed.seconds());
        }
        work.paused(paused);
        saveIfWorthIt(work, timed.seconds());
        enqueue(work);
      }
      case Outcome.Scored scored -> {
        forecast.learn(stage, work.effort.toGoal(work.step, stage), timed.seconds());
        if (stage == Halving.STAGES) {
          String flame = scored.flame();
          end(
              work,
              TrialState.COMPLETE,
              scored,
              new Ending.Complete(scored.score().loss(), () -> flame));
        } else {
          work.reachedRung(scored);
          saveIfWorthIt(work, timed.seconds());
          work.bracket.scored(work.entrant, scored.score().loss());
        }
      }
      case Outcome.Diverged diverged ->
          end(work, TrialState.DIVERGED, diverged, new Ending.Broken());
      case Outcome.Failed failed -> end(work, TrialState.FAILED, failed, new Ending.Broken());
    }
  }

  /** Runs the trial again, or fails it if it crashed with the cluster to itself. */
  void crashed(Work work, String reason, boolean isolateNow) {
    if (work.crashes >= CRASHES_TO_ISOLATE) {
      fail(work, Retry.MACHINE_FAULT + reason + (reason.endsWith(".") ? "" : "."));
    } else {
      work.crashes = isolateNow ? CRASHES_TO_ISOLATE : work.crashes + 1;
      putBack(work);
    }
  }

  Collection<Work> all() {
    return works.values();
  }

  Optional<Work> find(long trial) {
    return Optional.ofNullable(works.get(trial));
  }

  /** The core-seconds that the trials in hand will take. */
  double expectedSeconds() {
    return works.values().stream().mapToDouble(work -> work.expectedSeconds(forecast)).sum();
  }

  /** The seconds that the trial which is nearest to complete still needs. */
  OptionalDouble secondsToCompleteOne() {
    return works.values().stream()
        .mapToDouble(work -> forecast.toGoal(work.effort, work.step, Halving.STAGES))
        .min();
  }

  void saveAll() {
    works.values().stream().filter(work -> work.unsavedSeconds > 0).forEach(journal::save);
  }

  private void enqueue(Work work) {
    contenders.remove(work.id());
    (work.entrant.isFinalist() ? finalists : contenders).put(work.id(), work);
  }

  private @Nullable Work dequeue() {
    Map.Entry<Long, Work> first = (finalists.isEmpty() ? contenders : finalists).pollFirstEntry();
    return first == null ? null : first.getValue();
  }

  private void saveIfWorthIt(Work work, double seconds) {
    work.unsavedSeconds += seconds;
    if (work.unsavedSeconds >= SECONDS_WORTH_SAVING) {
      journal.save(work);
      work.unsavedSeconds = 0;
    }
  }

  private void fail(Work work, String reason) {
    end(work, TrialState.FAILED, new Outcome.Failed(reason, work.cost()), new Ending.Broken());
  }

  private void end(Work work, TrialState state, Outcome outcome, Ending ending) {
    works.remove(work.id());
    journal.add(work, state, outcome);
    work.bracket.ended(work.entrant, ending);
  }
}
