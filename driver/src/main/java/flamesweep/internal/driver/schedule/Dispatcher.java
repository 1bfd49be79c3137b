package flamesweep.internal.driver.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Packs ready trials into batches, and unpacks the reports. */
final class Dispatcher {
  /** Short trials are packed into tasks of about this long. */
  static final double TASK_SECONDS = 3;

  /** A longer slice pauses and comes back, so this is the most that a crash costs a core. */
  private static final double LONGEST_TASK_SECONDS = 5;

  /** A task shorter than this costs more than it does. */
  private static final double SHORTEST_TASK_SECONDS = 0.1;

  /** Bounds the size of a task's result. */
  private static final int MOST_SLICES = 128;

  /** Bounds the memory of all tasks' results, each of which is some tens of kilobytes a slice. */
  private static final long MOST_SLICES_OUT = Runtime.getRuntime().maxMemory() >> 17;

  private final Cluster cluster;
  private final Workload workload;
  private final CostCalibration calibration;
  private final @Nullable Deadline deadline;
  private final DoubleSupplier clock;
  private final double taskSeconds;
  private final Map<Long, SentBatch> inFlight = new HashMap<>();
  private long batches;
  private boolean isolating;
  private double leastLoad = 1.0 / MOST_SLICES;

  /**
   * A batch that has not reported yet. {@code goals} are its trials' goal stages when it was sent.
   */
  private record SentBatch(List<Work> works, int[] goals, double sentAt, double expected) {}

  Dispatcher(
      Cluster cluster,
      Workload workload,
      CostCalibration calibration,
      @Nullable Deadline deadline,
      DoubleSupplier clock) {
    this.cluster = cluster;
    this.workload = workload;
    this.calibration = calibration;
    this.deadline = deadline;
    this.clock = clock;
    this.taskSeconds =
        deadline == null
            ? TASK_SECONDS
            : Math.clamp(deadline.secondsLeft() / 60, 0.25, TASK_SECONDS);
  }

  double taskSeconds() {
    return taskSeconds;
  }

  int running() {
    return inFlight.size();
  }

  /** The core-seconds that batches now out have probably done. */
  double secondsDone() {
    double now = clock.getAsDouble();
    return inFlight.values().stream()
        .mapToDouble(it -> Math.min(it.expected(), now - it.sentAt()))
        .sum();
  }

  /** Fills the cluster, asking {@code openBracket} for more trials while too few are ready. */
  void dispatch(BooleanSupplier openBracket) {
    isolating &= !inFlight.isEmpty();
    if (isolating || workload.hasTrialToIsolate()) {
      if (inFlight.isEmpty()) {
        isolating = true;
        cluster.submit(List.of(send(List.of(workload.takeTrialToIsolate()))));
      }
      return;
    }
    int capacity = cluster.capacity();
    int free = capacity - inFlight.size();
    // A Spark job costs more than a task, so a large cluster gets several tasks at a time. Its
    // queue keeps it busy meanwhile.
    if (free <= (capacity - cluster.slots()) / 4 && capacity > cluster.slots() + 3) {
      return;
    }
    leastLoad = Math.clamp((double) capacity / MOST_SLICES_OUT, 1.0 / MOST_SLICES, 1);
    Deque<Work> taken = new ArrayDeque<>();
    List<Work> tooLate = new ArrayList<>();
    double load = 0;
    while (load < free) {
      Work work = workload.takeReady();
      if (work == null) {
        if (!openBracket.getAsBoolean()) {
          break;
        }
      } else if (deadline != null && !deadline.allows(work)) {
        tooLate.add(work);
      } else {
        taken.add(work);
        load += load(work);
      }
    }
    // Where work is scarce it is shared among all slots, busy ones too: they will soon be free.
    double full =
        load >= free
            ? 1
            : Math.max(load / Math.max(1, cluster.slots()), SHORTEST_TASK_SECONDS / taskSeconds);
    List<Batch> wave = new ArrayList<>();
    while (wave.size() < free && !taken.isEmpty()) {
      wave.add(send(pack(taken, full)));
    }
    taken.forEach(workload::putBack);
    tooLate.forEach(workload::putBack);
    if (!wave.isEmpty()) {
      cluster.submit(wave);
    }
  }

  /** How much of a task the work fills. */
  private double load(Work work) {
    return work.crashes > 0 || work.avoidsDevice()
        ? 1
        : Math.clamp(work.secondsToGoal(calibration) / taskSeconds, leastLoad, 1);
  }

  private List<Work> pack(Deque<Work> from, double full) {
    List<Work> works = new ArrayList<>();
    double load = 0;
    do {
      load += load(from.getFirst());
      works.add(from.removeFirst());
    } while (!from.isEmpty() && load + load(from.getFirst()) <= full);
    return works;
  }

  private Batch send(List<Work> works) {
    works.forEach(work -> work.running = true);
    double expected = works.stream().mapToDouble(work -> work.secondsToGoal(calibration)).sum();
    int[] goals = works.stream().mapToInt(work -> work.candidate.goal()).toArray();
    inFlight.put(++batches, new SentBatch(works, goals, clock.getAsDouble(), expected));
    double seconds = LONGEST_TASK_SECONDS;
    if (deadline != null) {
      // Until a slice has been timed, estimates may be far off, so the first tasks are short.
      boolean brief = !calibration.hasLearned() || works.size() > 1;
      seconds =
          Math.min(
              brief ? Math.min(2 * taskSeconds, seconds) : seconds, deadline.secondsFor(works));
    }
    return new Batch(
        batches,
        works.stream().map(Work::slice).toList(),
        seconds,
        works.stream().anyMatch(Work::avoidsDevice));
  }

  void receive(Report report) {
    SentBatch sent = Objects.requireNonNull(inFlight.remove(report.batch()));
    List<Work> works = sent.works();
    switch (report) {
      case Report.Ran ran -> {
        int done = ran.outcomes().size();
        for (int i = 0; i < done; i++) {
          workload.ran(works.get(i), sent.goals()[i], ran.outcomes().get(i));
        }

        works.subList(done, works.size()).forEach(workload::putBack);
      }
      case Report.Crashed crashed ->
          works.forEach(work -> workload.crashed(work, crashed.reason(), works.size() == 1));
      case Report.Returned _ -> works.forEach(workload::putBack);
      case Report.Refused refused -> throw refused.reason();
    }
  }
}
