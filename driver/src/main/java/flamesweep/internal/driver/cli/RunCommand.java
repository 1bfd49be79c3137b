package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Locations;
import flamesweep.internal.common.Plural;
import flamesweep.internal.driver.schedule.Cluster;
import flamesweep.internal.driver.schedule.Preview;
import flamesweep.internal.driver.schedule.Retry;
import flamesweep.internal.driver.schedule.Scheduler;
import flamesweep.internal.driver.schedule.Summary;
import flamesweep.internal.driver.spark.BatchWorker;
import flamesweep.internal.driver.spark.GpuScheduling;
import flamesweep.internal.driver.spark.SparkContexts;
import flamesweep.internal.driver.spark.StartingCluster;
import flamesweep.internal.driver.spark.StopSignal;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.worker.trial.ActiveClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = {
      "Fit many flames to a picture, and rank them.",
      "Running the same command again goes on where it stopped."
    },
    footer = {
      "Example:",
      "  flamesweep run picture.jpg --time 60s",
      "  flamesweep run horse.png --shape --motif fire --motif smoke",
      "  flamesweep run sweep.yaml --target picture.jpg --out runs/first"
    })
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "SOURCE",
      description = "A sweep spec, a picture, or the folder of a sweep to go on with.")
  URI source;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The sweep's folder, or a Hadoop URI (default: runs/NAME).")
  @Nullable URI out;

  @Option(
      names = "--target",
      paramLabel = "PICTURE",
      description = "Fit this picture, not the spec's.")
  @Nullable URI target;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Finish within this, over all runs of the folder (default for a picture: 60s).")
  @Nullable Duration time;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "A Spark master, such as spark://host:7077 or local[4] (default: all of this machine's cores).")
  @Nullable String master;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto, cpu or tornado (default: auto).")
  BackendChoice backend = BackendChoice.AUTO;

  @Option(
      names = "--retry-failed",
      description = "Run every failed trial again, not only those that the machine failed.")
  boolean retryFailed;

  @Mixin DefaultSpecOptions pictureOptions;

  @Override
  public Integer call() throws IOException {
    double startUp = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3 - ActiveClock.seconds();
    PrintWriter err = command.commandLine().getErr();
    RunRequest asked = RunRequest.of(source, out, target, time, pictureOptions);
    GpuScheduling.configure(backend, master);
    // Refuses a backend that cannot run before a folder is made.
    boolean onThisCpu =
        SparkContexts.isEmbedded(master)
            && Backends.select(backend, null).backend().name().equals("cpu");
    Location location = Location.of(asked.out());
    Overwrites.refuseSweepFile(location);
    Optional<SweepFolder> existing = SweepFolder.find(location);
    RunRequest request = existing.map(asked::continuing).orElse(asked);
    SweepDefinition inputs =
        request.out().equals(source) && existing.isPresent()
            ? Inputs.stored(request.spec(), existing.get())
            : Inputs.read(request.spec(), existing, err);
    SweepSpec spec = request.specFor(inputs.problem().target());
    SweepDefinition definition =
        new SweepDefinition(
            inputs.name(), spec.text(), inputs.problem(), inputs.startFlame(), inputs.per());
    Preview preview = Preview.of(spec, definition, 0, 1);
    preview.refuseFlaws(source);
    String sparkMaster = masterThatFits(preview, spec, onThisCpu, err);
    // Opening may wait for a lease, and Ctrl-C need not wait with it.
    SweepWriter writer =
        SweepWriter.open(location, definition, spec.model().settings(), err::println);
    try (StopSignal stop = new StopSignal()) {
      Summary summary;
      try (writer) {
        StoredTime.write(spec.search().time(), writer);
        summary = run(spec, sparkMaster, writer, startUp, stop, err);
      }
      int exitCode =
          RunEnding.report(
              request, summary, writer.folder(), typed(), command.commandLine().getOut(), err);
      command.commandLine().getOut().flush();
      return exitCode;
    }
  }

  /** Tells of trials that are too large, and uses fewer cores if the heap cannot serve them all. */
  private @Nullable String masterThatFits(
      Preview preview, SweepSpec spec, boolean onThisCpu, PrintWriter err) {
    MemoryCheck memory =
        SparkContexts.isEmbedded(master)
            ? MemoryCheck.ofThisJvm(preview.memory(), spec.model().settings())
            : MemoryCheck.ofExecutors(preview.memory(), spec.model().settings());
    if (onThisCpu) {
      memory.refuseIfNoneFits();
    }
    memory.warn(err::println);
    int cores = SparkContexts.embeddedCores(master);
    int fitting = memory.sideBySide(cores);
    if (!onThisCpu
        || !SparkContexts.isUnspecified(master)
        || fitting >= Math.min(cores, preview.memory().size())) {
      return master;
    }
    err.println(
        "Using %d of %d cores: Java's heap of %d MB holds no more of these trials at once."
            .formatted(fitting, cores, memory.heap() >> 20));
    return "local[" + fitting + "]";
  }

  /** {@code startUp} is the seconds that Java took before {@link ActiveClock} began. */
  private Summary run(
      SweepSpec spec,
      @Nullable String sparkMaster,
      SweepWriter writer,
      double startUp,
      StopSignal stop,
      PrintWriter err)
      throws IOException {
    SweepFolder folder = writer.folder();
    Path log = logFile(folder.location());
    Logging.toFile(log);
    List<TrialRow> rows = folder.trials().table().rows();
    int checkpoints = writer.checkpointedTrials().size();
    String where = Locations.show(folder.location().uri()).replaceFirst("(?<=.)/$", "");
    err.println(
        rows.isEmpty() && checkpoints == 0
            ? "Starting the sweep in " + where + "."
            : "Resuming the sweep in "
                + where
                + ": "
                + Plural.of(rows.size(), "trial has", "trials have")
                + " ended"
                + (checkpoints == 0
                    ? "."
                    : ", and "
                        + Plural.of(
                            checkpoints,
                            "goes on from its checkpoint.",
                            "go on from checkpoints.")));
    err.println("Spark's log is " + Locations.show(Locations.of(log)) + ".");
    double spent =
        Math.max(
            folder.status().map(SweepStatus::elapsed).orElse(0.0),
            rows.stream().mapToDouble(TrialRow::elapsed).max().orElse(0));
    double origin = spent + startUp - writer.leaseWait().toMillis() / 1e3;
    boolean timed = spec.search().time() != null;
    try (RunProgress progress =
            new RunProgress(SparkContexts.isEmbedded(master), err, stop::isRaised);
        Cluster cluster =
            new StartingCluster(
                folder.manifest().name(),
                sparkMaster,
                folder.problem(),
                BatchWorker.on(backend),
                timed)) {
      Retry retry = retryFailed ? Retry.ALL_FAILED : Retry.MACHINE_FAULTS;
      return new Scheduler(
              spec, retry, writer, cluster, () -> origin + ActiveClock.seconds(), progress)
          .run();
    }
  }

  /** A log is appended to, which a remote folder does not allow. */
  private static Path logFile(Location folder) throws IOException {
    Optional<Path> local = folder.localPath();
    return local.isPresent()
        ? local.get().resolve(SweepWriter.LOGS).resolve("run.log")
        : Files.createTempFile("flamesweep-", ".log");
  }

  private String typed() {
    return command.commandLine().getParseResult().originalArgs().stream()
        .map(Locations::shellWord)
        .collect(
            Collectors.joining(
                " ",
                Boolean.getBoolean("SPARK_SUBMIT")
                    ? "spark-submit ... flamesweep.jar "
                    : "flamesweep ",
                ""));
  }
}
