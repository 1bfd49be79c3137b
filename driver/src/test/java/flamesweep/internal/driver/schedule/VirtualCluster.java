package flamesweep.internal.driver.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/**
 * Runs a {@link ToyModel} on a clock of its own, so that minutes take no time and vary not at all.
 */
final class VirtualCluster implements Cluster {
  private record Due(double time, Report report) {}

  private final ToyModel model;
  private final PriorityQueue<Due> due = new PriorityQueue<>(Comparator.comparingDouble(Due::time));
  private final Map<Long, Batch> running = new HashMap<>();
  final List<Batch> sent = new ArrayList<>();
  double now;
  double busySeconds;

  /** How many slots there are at a time. */
  DoubleUnaryOperator slotsAt;

  /** Such a trial takes every batch that is running down with it. */
  Predicate<Trial> killer = _ -> false;

  /** Such a trial runs out of memory. */
  Predicate<Trial> glutton = _ -> false;

  /** What becomes of a slice in the place of running, if anything. */
  BiFunction<Batch, Slice, Optional<Outcome>> mishap = (_, _) -> Optional.empty();

  VirtualCluster(ToyModel model, int slots) {
    this.model = model;
    this.slotsAt = _ -> slots;
  }

  @Override
  public int slots() {
    return (int) slotsAt.applyAsDouble(now);
  }

  @Override
  public void submit(List<Batch> batches) {
    for (Batch batch : batches) {
      sent.add(batch);
      running.put(batch.id(), batch);
      DoubleAdder clock = new DoubleAdder();
      Report report =
          batch.run(
              (slice, shouldStop) -> {
                if (glutton.test(slice.trial())) {
                  throw new OutOfMemoryError("Java heap space");
                }
                return mishap
                    .apply(batch, slice)
                    .orElseGet(() -> model.run(slice, shouldStop, clock));
              },
              "toy",
              clock::sum,
              () -> false);
      busySeconds += clock.sum();
      due.add(new Due(now + clock.sum(), report));
    }
    assertThat(running.size()).isLessThanOrEqualTo(slots());
    if (running.values().stream()
        .flatMap(batch -> batch.slices().stream())
        .map(Slice::trial)
        .anyMatch(killer)) {
      due.clear();
      running
          .keySet()
          .forEach(id -> due.add(new Due(now + 1, new Report.Crashed(id, "its executor died"))));
    }
  }

  @Override
  public List<Report> await(double seconds) {
    if (due.isEmpty() || due.peek().time() > now + seconds) {
      now += Math.max(seconds, 1e-3);
      return List.of();
    }
    Due first = due.remove();
    now = Math.max(now, first.time());
    running.remove(first.report().batch());
    return List.of(first.report());
  }
}
