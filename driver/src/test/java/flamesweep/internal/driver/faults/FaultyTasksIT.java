package flamesweep.internal.driver.faults;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FaultyTasksIT {
  private static final Path TEST_CLASSES = Spawned.LIB.resolve("test-classes");

  @TempDir Path temp;

  private String run(
      FaultyRun.Fault fault, Path spec, StandaloneCluster spark, String... properties)
      throws Exception {
    List<Object> arguments = new ArrayList<>(List.of(properties));
    arguments.addAll(
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-Dspark.ui.enabled=false",
            "-Dspark.executor.extraClassPath=" + Spawned.JAR + File.pathSeparator + TEST_CLASSES,
            FaultyRun.class.getName(),
            fault,
            spec,
            "out",
            spark.url()));
    try (Spawned run = Spawned.java(temp, List.of(TEST_CLASSES), arguments.toArray())) {
      return run.ends(0);
    }
  }

  @ParameterizedTest
  @MethodSource(FaultSweep.METHODS)
  void retriesAndSpeculationChangeNoRow(Method method) throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(method, temp);
    try (StandaloneCluster spark = new StandaloneCluster(temp.resolve("spark"))) {
      spark.addWorker(1);
      spark.addWorker(1);
      String log =
          run(
              FaultyRun.Fault.FLAKY_TASKS,
              FaultSweep.write(temp, method),
              spark,
              "-Dspark.speculation=true",
              "-Dspark.speculation.task.duration.threshold=1s");
      assertThat(log).contains("A planted failure", "as the attempt 1 succeeded");
    }
    assertThat(FaultSweep.rows(temp.resolve("out"))).isEqualTo(expected);
  }

  @Test
  @EnabledIfSystemProperty(named = "flamesweep.faults.full", matches = "true")
  void trialsThatOneExecutorsDeviceFailsRunOnAnother() throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(Method.RANDOM, temp);
    try (StandaloneCluster spark = new StandaloneCluster(temp.resolve("spark"))) {
      spark.addWorker(1);
      spark.addWorker(1);
      String log =
          run(
              FaultyRun.Fault.BROKEN_DEVICE,
              FaultSweep.write(temp, Method.RANDOM),
              spark,
              "-Dspark.cores.max=2",
              "-Dspark.scheduler.minRegisteredResourcesRatio=1",
              "-Dspark.scheduler.maxRegisteredResourcesWaitingTime=10m");

      assertThat(log).contains(FaultyRun.PLANTED_FAULT);
    }

    assertThat(FaultSweep.rows(temp.resolve("out"))).isEqualTo(expected);
  }

  @Test
  void aTrialThatKillsItsExecutorOrExhaustsItsMemoryFailsAlone() throws Exception {
    Path spec = FaultSweep.write(temp, Method.RANDOM);
    Files.writeString(
        spec,
        FaultSweep.spec(Method.RANDOM, 8)
            .replace("halving: 2", "halving: false")
            .replaceFirst("steps: .*", "steps: 20"));
    try (StandaloneCluster spark = new StandaloneCluster(temp.resolve("spark"))) {
      spark.addWorker(2);
      run(
          FaultyRun.Fault.DEADLY_TRIALS,
          spec,
          spark,
          "-Dspark.task.maxFailures=" + (FaultSweep.FULL ? 4 : 2));
    }
    List<TrialRow> rows =
        SweepFolder.open(Location.of(temp.resolve("out"))).trials().table().rows();
    assertThat(rows).hasSize(8);
    assertThat(rows.subList(0, 6)).allMatch(row -> row.state() == TrialState.COMPLETE);
    assertThat(rows.subList(6, 8))
        .extracting(TrialRow::id)
        .containsExactly(FaultyRun.KILLER, FaultyRun.GLUTTON);
    assertThat(rows.get(6).error()).contains("executor died");
    assertThat(rows.get(7).error()).contains("out of memory");
  }
}
