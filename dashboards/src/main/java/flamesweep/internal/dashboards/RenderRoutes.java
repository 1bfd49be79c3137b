package flamesweep.internal.dashboards;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.drawing.RenderQueue;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.trial.TrialFiles;
import java.io.IOException;
import java.nio.file.Path;

/** The routes that order, follow and fetch renders. */
final class RenderRoutes {
  private static final String RENDERS = "/api/renders";
  private static final String RENDER = RENDERS + "/" + Routes.NUMBER;

  private final LiveSweep sweep;
  private final RenderQueue queue;

  RenderRoutes(LiveSweep sweep, RenderQueue queue) {
    this.sweep = sweep;
    this.queue = queue;
  }

  void addTo(Routes routes) {
    routes.get(RENDERS, exchange -> exchange.json(queue.list()));
    routes.add("POST", RENDERS, this::submit);
    routes.get(RENDER + "/file", this::download);
    routes.add(
        "POST",
        RENDER + "/cancel",
        exchange -> {
          queue.find(exchange.number(0)).cancel();
          exchange.status(204);
        });
    routes.add(
        "DELETE",
        RENDER,
        exchange -> {
          queue.remove(exchange.number(0));
          exchange.status(204);
        });
  }

  private void submit(Exchange exchange) throws IOException {
    Query order = exchange.body();
    long trial = sweep.snapshot().row(order.whole("trial", 0, Long.MAX_VALUE)).id();
    TrialFiles files = new TrialFiles(sweep.folder(), trial);
    exchange.json(queue.submit(trial, files.scene(), order, files.stem()).describe());
  }

  private void download(Exchange exchange) throws IOException {
    Path file =
        queue
            .find(exchange.number(0))
            .result()
            .orElseThrow(() -> new HttpException(409, "This render is not done."));
    String name = String.valueOf(file.getFileName());
    exchange.saveAs(name).sendFile(name.endsWith(".png") ? "image/png" : Images.JPEG, file);
  }
}
