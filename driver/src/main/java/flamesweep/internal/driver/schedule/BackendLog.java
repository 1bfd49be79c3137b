package flamesweep.internal.driver.schedule;

import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.worker.trial.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Tells the user which backends a run uses, and when earlier runs of the folder used another. */
final class BackendLog {
  /** Rows name their backend, but checkpoints do not. */
  private static final String FILE = "backends.txt";

  private final SweepWriter writer;
  private final Consumer<String> notices;
  private final Set<String> earlier = new TreeSet<>();
  private final Set<String> used = new TreeSet<>();
  private final Set<String> told = new HashSet<>();

  BackendLog(SweepWriter writer, Consumer<String> notices) {
    this.writer = writer;
    this.notices = notices;
    writer
        .folder()
        .readState(FILE)
        .ifPresent(
            bytes -> new String(bytes, StandardCharsets.UTF_8).lines().forEach(earlier::add));
    writer.folder().trials().table().rows().forEach(row -> earlier.add(row.cost().backend()));
    earlier.remove("");
  }

  void note(Report.Ran ran) {
    if (told.add(ran.backend())) {
      notices.accept(ran.backend());
    }
    for (Report.Timed timed : ran.outcomes()) {
      String backend = timed.outcome().cost().backend();
      if (!backend.isEmpty()
          && !(timed.outcome() instanceof Outcome.MachineFault)
          && used.add(backend)) {
        firstUse(backend);
      }
    }
  }

  private void firstUse(String backend) {
    Set<String> all = new TreeSet<>(earlier);
    all.remove(backend);
    if (!all.isEmpty()) {
      notices.accept(
          "Earlier runs of this sweep used the backend %s, and this one uses %s. Their losses can be compared, but a trial's flame depends on the backend that trains it."
              .formatted(String.join(" and ", all), backend));
    }
    all.addAll(used);
    if (!all.equals(earlier)) {
      writer.writeState(FILE, String.join("\n", all).getBytes(StandardCharsets.UTF_8));
    }
  }
}
