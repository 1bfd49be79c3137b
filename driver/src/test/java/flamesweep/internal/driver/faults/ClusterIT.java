package flamesweep.internal.driver.faults;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.store.files.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The application jar under spark-submit, with the spec, the target and the folder on HDFS. */
class ClusterIT {
  @TempDir Path temp;
  private MiniDFSCluster hdfs;
  private StandaloneCluster spark;
  private String root;

  @BeforeEach
  void start() throws Exception {
    spark = new StandaloneCluster(temp.resolve("spark"));
    hdfs = new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build();
    root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
  }

  @AfterEach
  void stop() {
    spark.close();
    if (hdfs != null) {
      hdfs.shutdown();
    }
  }

  private Spawned submit(Method method, String... options) throws IOException {
    Path spec = FaultSweep.write(temp, method);
    for (Path file : List.of(spec, temp.resolve(FaultSweep.TARGET))) {
      hdfs.getFileSystem()
          .moveFromLocalFile(
              new org.apache.hadoop.fs.Path(file.toUri()), new org.apache.hadoop.fs.Path("/"));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                "submit", "--master", spark.url(), "--conf", "spark.master.rest.enabled=false"));
    command.addAll(List.of(options));
    command.addAll(List.of("--", "run", root + "/" + spec.getFileName(), "--out", root + "/out"));
    return Spawned.flamesweep(temp.resolve("client"), command.toArray());
  }

  @ParameterizedTest
  @MethodSource(FaultSweep.METHODS)
  void aKilledExecutorALostWorkerAndALateOneChangeNoRow(Method method) throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(method, temp);
    Spawned first = spark.addWorker(1);
    Path events = Files.createDirectory(temp.resolve("events"));
    try (Spawned run =
        submit(
            method,
            "--conf",
            "spark.eventLog.enabled=true",
            "--conf",
            "spark.eventLog.compress=false",
            "--conf",
            "spark.eventLog.rolling.enabled=false",
            "--conf",
            "spark.eventLog.dir=" + events.toUri())) {
      run.awaitOutput(FaultSweep.FIRST_RESULT);
      List<ProcessHandle> killed = StandaloneCluster.executors(first);
      assertThat(killed).hasSize(1).allMatch(ProcessHandle::destroyForcibly);
      run.await(
          "a task on the next executor",
          () ->
              log(events)
                  .lines()
                  .anyMatch(
                      line ->
                          line.contains("TaskStart") && line.contains("\"Executor ID\":\"1\"")));
      first.close();
      spark.addWorker(2);
      assertThat(run.ends(0)).contains("flamesweep render").doesNotContain(" INFO ");
    }
    assertThat(FaultSweep.rows(Location.parse(root + "/out"))).isEqualTo(expected);
    assertThat(log(events))
        .contains("Command exited with code 137", "faults: train ", "faults: finish ");
    try (Spawned render =
        Spawned.flamesweep(
            temp, "render", root + "/out", "-o", "best.png", "--size", 64, "--samples", "1e5")) {
      render.ends(0);
    }
  }

  @Test
  void aSweepOutlivesItsMaster() throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(Method.EVOLVE, temp);
    spark.addWorker(1);
    try (Spawned run = submit(Method.EVOLVE)) {
      run.awaitOutput(FaultSweep.FIRST_RESULT);
      spark.killMaster();
      assertThat(run.output()).doesNotContain(" ended, ");
      run.ends(0);
    }
    assertThat(FaultSweep.rows(Location.parse(root + "/out"))).isEqualTo(expected);
  }

  @Test
  void theDriverCanRunOnTheCluster() throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(Method.EVOLVE, temp);
    Spawned worker = spark.addWorker(3);
    worker.awaitOutput("Successfully registered");
    try (Spawned run =
        submit(
            Method.EVOLVE,
            "--deploy-mode",
            "cluster",
            "--conf",
            "spark.standalone.submit.waitAppCompletion=true")) {
      assertThat(run.ends(0)).contains("FINISHED");
    }
    assertThat(FaultSweep.rows(Location.parse(root + "/out"))).isEqualTo(expected);
  }

  private static String log(Path events) throws IOException {
    try (Stream<Path> files = Files.list(events)) {
      return Files.readString(
          files.filter(file -> !file.toString().endsWith(".crc")).findFirst().orElseThrow());
    }
  }
}
