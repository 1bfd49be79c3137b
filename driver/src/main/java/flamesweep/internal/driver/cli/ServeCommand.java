package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Locations;
import flamesweep.internal.dashboards.Dashboard;
import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import java.io.IOException;
import java.net.URI;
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
    SweepFolder sweep = SweepFolder.open(Location.of(folder));
    if (backend == BackendChoice.TORNADO) {
      // To fail now, and not at the first picture.
      Backends.select(backend, null);
    }
    Dashboard dashboard =
        new Dashboard(
            sweep,
            Access.of(host, port, otherNames),
            () -> Backends.select(backend, null).backend());
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(dashboard)));
    spec.commandLine()
        .getErr()
        .println("Serving " + Locations.show(folder) + ". Open this address; Ctrl-C stops.");
    spec.commandLine().getErr().flush();
    spec.commandLine().getOut().println(dashboard.url());
    spec.commandLine().getOut().flush();
    new CountDownLatch(1).await();
    return 0;
  }

  private void stop(Dashboard dashboard) {
    try {
      dashboard.close();
    } catch (IOException e) {
      spec.commandLine().getErr().println("Cannot delete the dashboard's renders: " + e);
    }
  }
}
