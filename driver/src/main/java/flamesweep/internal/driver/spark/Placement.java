package flamesweep.internal.driver.spark;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.worker.trial.Outcome;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Steers a trial away from the executors that have failed it. Thread-safe. */
final class Placement {
  /** One of the application's executors. */
  record Executor(String id, String host) {}

  private final Supplier<List<Executor>> executors;
  private final Map<Long, Set<String>> failedOn = new HashMap<>();

  Placement(Supplier<List<Executor>> executors) {
    this.executors = executors;
  }

  synchronized void note(Batch batch, BatchTask.Result result) {
    if (result.report() instanceof Report.Ran ran) {
      for (int i = 0; i < ran.outcomes().size(); i++) {
        if (ran.outcomes().get(i).outcome() instanceof Outcome.MachineFault) {
          failedOn
              .computeIfAbsent(batch.slices().get(i).trial().id(), _ -> new HashSet<>())
              .add(result.executor());
        }
      }
    }
  }

  /** In Spark's notation: other hosts' executors, or else other executors. Empty for anywhere. */
  List<String> preferredLocations(Batch batch) {
    Set<String> avoided = avoidedBy(batch);
    if (avoided.isEmpty()) {
      return List.of();
    }
    Map<Boolean, List<Executor>> failed =
        executors.get().stream()
            .collect(Collectors.partitioningBy(it -> avoided.contains(it.id())));
    List<String> hosts = failed.getOrDefault(true, List.of()).stream().map(Executor::host).toList();
    List<Executor> others = failed.getOrDefault(false, List.of());
    List<Executor> onOtherHosts = others.stream().filter(it -> !hosts.contains(it.host())).toList();
    return (onOtherHosts.isEmpty() ? others : onOtherHosts)
        .stream().map(it -> "executor_" + it.host() + "_" + it.id()).toList();
  }

  private synchronized Set<String> avoidedBy(Batch batch) {
    return batch.slices().stream()
        .flatMap(slice -> failedOn.getOrDefault(slice.trial().id(), Set.of()).stream())
        .collect(Collectors.toSet());
  }
}
