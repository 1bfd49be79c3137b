package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Plural;
import flamesweep.internal.driver.spark.SparkContexts;
import flamesweep.internal.worker.settings.Setting;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares what a sweep's first trials need with the heap that they will run in.
 *
 * @param needs the least bytes of each trial
 * @param settings the model's
 * @param heapOption how to ask for another heap, with {@code %s} for its size
 */
record MemoryCheck(List<Long> needs, List<Setting> settings, long heap, String heapOption) {
  /** For Spark, the target and the rows. */
  private static final long OWN_BYTES = 96 << 20;

  /** The collector cannot fill a heap to its last byte. */
  private static final double SLACK = 1.25;

  static MemoryCheck ofThisJvm(List<Long> needs, List<Setting> settings) {
    return new MemoryCheck(
        needs, settings, Runtime.getRuntime().maxMemory(), Failures.heapOption());
  }

  static MemoryCheck ofExecutors(List<Long> needs, List<Setting> settings) {
    return new MemoryCheck(
        needs, settings, SparkContexts.executorHeap(), "spark.executor.memory=%s");
  }

  /** Throws an {@link InputException} if it is certain that no trial fits. */
  void refuseIfNoneFits() {
    if (!needs.isEmpty() && needs.stream().allMatch(need -> need > heap)) {
      throw new InputException("No trial of this sweep can fit in memory. " + advice());
    }
  }

  void warn(Consumer<String> warnings) {
    long tight = needs.stream().filter(need -> !fitsWell(need)).count();
    if (tight > 0) {
      boolean certain = needs.stream().filter(need -> need > heap).count() == tight;
      warnings.accept(
          "warning: %d of the first %s %s fit in memory. %s"
              .formatted(
                  tight,
                  Plural.of(needs.size(), "trial"),
                  certain ? "cannot" : "may not",
                  advice()));
    }
  }

  /** How many trials of the average size fit side by side, from 1 to {@code cores}. */
  int sideBySide(int cores) {
    double mean =
        needs.stream().filter(need -> need <= heap).mapToLong(Long::longValue).average().orElse(0);
    return Math.clamp((long) ((heap - OWN_BYTES) / (SLACK * mean + 1)), 1, cores);
  }

  private boolean fitsWell(long need) {
    return need == 0 || heapFor(need) <= heap;
  }

  private static long heapFor(long need) {
    return (long) (SLACK * need) + OWN_BYTES;
  }

  private String advice() {
    long most = heapFor(needs.stream().mapToLong(Long::longValue).max().orElse(0));
    String sizes =
        Stream.of("resolution", "supersample", "layers")
            .filter(name -> settings.stream().anyMatch(setting -> setting.name().equals(name)))
            .collect(Collectors.joining("', '", "'", "'"))
            .replaceFirst(", (?=[^,]*$)", " or ");
    // A heap holds about a tenth less than the option names.
    long gigabytes = Math.ceilDiv(most + most / 8, 1L << 30);
    return "The largest needs a heap of about %d MB, and would have %d MB. Raise it, as in %s, or lower %s."
        .formatted(most >> 20, heap >> 20, heapOption.formatted(gigabytes + "g"), sizes);
  }
}
