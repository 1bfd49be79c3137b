package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Ending;
import flamesweep.internal.driver.search.Halving;
import flamesweep.internal.driver.search.TrialCommands;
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
 * The unfinished trials. It queues those that the search wants trained, passes their outcomes to
 * their brackets, and writes the rows of those that end.
 */
final class Workload implements TrialCommands {
  /** Less work than this is cheaper to repeat after a crash than to write. */
  private static final double SECONDS_WORTH_SAVING = 0.5;

  /** After one crash a trial gets a task to itself, and after two the whole cluster. */
  static final int CRASHES_TO_ISOLATE = 2;

  private final Setup setup;
  private final Journal journal;
  private final CostCalibration calibration;
  private final Map<Long, Work> works = new HashMap<>();
  private final Map<Long, SavedTrial> recalled = new HashMap<>();

  /** Finalists, which are the longest, then the oldest: brackets end in turn, and few are open. */
  private final TreeMap<Long, Work> finalists = new TreeMap<>();

  private final TreeMap<Long, Work> contenders = new TreeMap<>();

  private final Deque<Work> toIsolate = new ArrayDeque<>();

  Workload(Setup setup, Journal journal, CostCalibration calibration) {
    this.setup = setup;
    this.journal = journal;
    this.calibration = calibration;
  }

  @Override
  public void recall(Candidate candidate) {
    if (!journal.restoreRow(candidate)) {
      journal
          .saved(candidate)
          .ifPresent(
              saved -> {
                candidate.restore(saved.passed(), saved.finalist());
                recalled.put(candidate.id(), saved);
              });
    }
  }

  @Override
  public void train(Candidate candidate, Bracket bracket) {
    Work work = works.computeIfAbsent(candidate.id(), _ -> Work.of(candidate, bracket, setup));
    SavedTrial saved = recalled.remove(candidate.id());
    if (saved != null) {
      work.restore(saved);
    }
    if (!work.running && !toIsolate.contains(work)) {
      enqueue(work);
    }
  }

  @Override
  public void prune(Candidate candidate) {
    Work work = Objects.requireNonNull(works.remove(candidate.id()));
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

  boolean hasTrialToIsolate() {
    return !toIsolate.isEmpty();
  }

  /** A trial that must run with nothing beside it. */
  Work takeTrialToIsolate() {
    return toIsolate.removeFirst();
  }

  void putBack(Work work) {
    work.running = false;
    if (work.crashes >= CRASHES_TO_ISOLATE) {
      toIsolate.add(work);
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
          calibration.learn(
              stage, work.estimate.between(work.step, paused.step()), timed.seconds());
        }
        work.paused(paused);
        saveIfWorthIt(work, timed.seconds());
        enqueue(work);
      }
      case Outcome.Scored scored -> {
        calibration.learn(stage, work.estimate.toGoal(work.step, stage), timed.seconds());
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
          work.bracket.scored(work.candidate, scored.score().loss());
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
    return works.values().stream().mapToDouble(work -> work.expectedSeconds(calibration)).sum();
  }

  /** The seconds that the trial which is nearest to complete still needs. */
  OptionalDouble secondsToCompleteOne() {
    return works.values().stream()
        .mapToDouble(work -> calibration.toGoal(work.estimate, work.step, Halving.STAGES))
        .min();
  }

  void saveAll() {
    works.values().stream().filter(work -> work.unsavedSeconds > 0).forEach(journal::save);
  }

  private void enqueue(Work work) {
    contenders.remove(work.id());
    (work.candidate.isFinalist() ? finalists : contenders).put(work.id(), work);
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
    work.bracket.ended(work.candidate, ending);
  }
}
