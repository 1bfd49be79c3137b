package flamesweep.internal.benchmarks;

import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.cli.Inputs;
import flamesweep.internal.driver.schedule.Cluster;
import flamesweep.internal.driver.schedule.Retry;
import flamesweep.internal.driver.schedule.Scheduler;
import flamesweep.internal.driver.schedule.Watcher;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.worker.trial.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A sweep in a temporary folder, run in this JVM. */
final class ScratchSweep implements AutoCloseable {
  private final Path folder;
  private final SweepSpec spec;
  private final SweepWriter writer;

  ScratchSweep(String specText, Path picture) throws IOException {
    folder = Files.createTempDirectory("flamesweep-benchmark");
    spec =
        SpecReader.read(
            specText.getBytes(StandardCharsets.UTF_8),
            folder.resolve("benchmark.yaml").toUri(),
            Locations.of(picture));
    writer =
        SweepWriter.open(
            Location.of(folder), Inputs.of(spec), spec.model().settings(), System.err::println);
  }

  SweepSpec spec() {
    return spec;
  }

  Problem problem() {
    return writer.folder().problem();
  }

  /**
   * Runs it to its end, for {@code mostSeconds}, or until its best loss is {@code goal}. Its clock
   * starts now.
   */
  void run(Cluster cluster, DoubleSupplier clock, double mostSeconds, double goal) {
    double start = clock.getAsDouble();
    Watcher watcher =
        new Watcher() {
          private boolean reached;

          @Override
          public void progress(SweepStatus status, @Nullable Double bestLoss) {
            reached = bestLoss != null && bestLoss <= goal;
          }

          @Override
          public boolean wantsStop() {
            return reached || clock.getAsDouble() - start > mostSeconds;
          }
        };
    new Scheduler(
            spec, Retry.MACHINE_FAULTS, writer, cluster, () -> clock.getAsDouble() - start, watcher)
        .run();
    writer.flush();
  }

  List<TrialRow> rows() {
    return writer.folder().trials().refresh().rows();
  }

  @Override
  public void close() throws IOException {
    writer.close();
    FileUtils.deleteDirectory(folder.toFile());
  }
}
