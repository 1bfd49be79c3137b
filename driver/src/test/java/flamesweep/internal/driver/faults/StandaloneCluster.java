package flamesweep.internal.driver.faults;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Spark master and its workers, each a process with a folder of its own, all on loopback. */
final class StandaloneCluster implements AutoCloseable {
  private final Path folder;
  private final Spawned master;
  private final String url;
  private final List<Spawned> workers = new ArrayList<>();

  StandaloneCluster(Path folder) throws Exception {
    this.folder = folder;
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://127.0.0.1:" + port;
    master =
        Spawned.java(
            folder.resolve("master"),
            List.of(),
            "-Xmx256m",
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--webui-port",
            0);
  }

  String url() {
    return url;
  }

  Spawned addWorker(int cores) throws Exception {
    return addWorker(cores, 0);
  }

  /** Its GPUs are found by the script that we ship. */
  Spawned addWorker(int cores, int gpus) throws Exception {
    master.awaitOutput("ALIVE");
    Path home = folder.resolve("worker" + workers.size());
    // Spark speculates only on another host, so loopback goes by two names.
    String host = workers.size() % 2 == 0 ? "127.0.0.1" : "localhost";
    Spawned worker =
        Spawned.java(
            home,
            List.of(),
            "-Xmx256m",
            "-Dspark.worker.resource.gpu.amount=" + gpus,
            "-Dspark.worker.resource.gpu.discoveryScript=" + Spawned.ROOT.resolve("bin/find-gpus"),
            "org.apache.spark.deploy.worker.Worker",
            "--host",
            host,
            "--webui-port",
            0,
            "--cores",
            cores,
            "--memory",
            "4g",
            "--work-dir",
            home,
            url);
    workers.add(worker);
    return worker;
  }

  void killMaster() {
    master.close();
  }

  static List<ProcessHandle> executors(Spawned worker) {
    return worker.handle().children().toList();
  }

  @Override
  public void close() {
    workers.forEach(Spawned::close);
    master.close();
  }
}
