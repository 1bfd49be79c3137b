package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Locations;
import flamesweep.internal.dashboards.Dashboard;
import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Browse, compare and render a sweep's results in a browser, also while it runs.",
    footer = {"Example:", "  flamesweep serve runs/forms --port 8080"})
final class ServeCommand implements Callable<Integer> {
  /** A run that is started at the same moment makes its folder well within this. */
  private static final Duration WAIT_FOR_SWEEP = Duration.ofSeconds(30);

  private static final Duration POLL = Duration.ofMillis(200);

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
  private URI folder;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Default: 8080. With 0, any free one.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Where to listen. Default: 127.0.0.1. Anywhere but on loopback, visitors need a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A host name that leads here, as a proxy's does. Visitors then need a token.")
  private List<String> otherNames = new ArrayList<>();

  @Option(
      names = "--backend",
      paramLabel = "BACKEND",
      description = "What draws: auto (the default), cpu or tornado.")
  private BackendChoice backend = BackendChoice.AUTO;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Access access = Access.of(host, port, otherNames);
    SweepFolder sweep =
        awaitSweep(Location.of(folder), WAIT_FOR_SWEEP, spec.commandLine().getErr());
    if (backend == BackendChoice.TORNADO) {
      // To fail now, and not at the first picture.
      Backends.select(backend, null);
    }
    Dashboard dashboard = new Dashboard(sweep, PlannedParameters::swept, access, backend);
    Runtime.getRuntime().addShutdownHook(new Thread(dashboard::close));
    spec.commandLine()
        .getErr()
        .println("Serving " + Locations.show(folder) + ". Open this address; Ctrl-C stops.");
    spec.commandLine().getErr().flush();
    spec.commandLine().getOut().println(dashboard.url());
    spec.commandLine().getOut().flush();
    new CountDownLatch(1).await();
    return 0;
  }

  /** Opens the sweep, waiting for a run to make it. A file can never become one. */
  static SweepFolder awaitSweep(Location location, Duration patience, PrintWriter err)
      throws InterruptedException {
    if (SweepFolder.find(location).isEmpty() && (location.isFolder() || !location.exists())) {
      err.println(
          "There is no sweep in "
              + location
              + " yet. Waiting up to "
              + patience.toSeconds()
              + " s for a run to start one.");
      err.flush();
      long deadline = System.nanoTime() + patience.toNanos();
      while (SweepFolder.find(location).isEmpty() && System.nanoTime() - deadline < 0) {
        Thread.sleep(POLL);
      }
    }
    return SweepFolder.open(location);
  }
}
