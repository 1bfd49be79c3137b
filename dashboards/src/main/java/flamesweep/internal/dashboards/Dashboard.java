package flamesweep.internal.dashboards;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.drawing.Previews;
import flamesweep.internal.dashboards.drawing.RenderQueue;
import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.Json;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.http.WebServer;
import flamesweep.internal.dashboards.page.PageFiles;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Selector;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.net.URI;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;

/** Serves one sweep's folder until it is closed. */
public final class Dashboard implements AutoCloseable {
  private final RenderQueue renders;
  private final WebServer server;

  /**
   * Starts listening, and reads the table meanwhile.
   *
   * @param backend asked only once something is drawn
   * @throws InputException if the address cannot be had
   */
  public Dashboard(SweepFolder folder, Access access, Supplier<Backend> backend)
      throws IOException {
    LiveSweep sweep = new LiveSweep(folder);
    Selector selector = new Selector(sweep);
    renders = new RenderQueue(backend, () -> sweep.snapshot().index().table().rows().size());
    Routes routes = new Routes();
    routes.get("/", exchange -> sendPageFile(exchange, "index.html"));
    routes.get(
        WebServer.PUBLIC_PATH + "(" + PageFiles.NAME + ")",
        exchange -> sendPageFile(exchange, exchange.part(0)));
    new SweepRoutes(sweep, selector).addTo(routes);
    new TrialRoutes(sweep, selector, new Previews(backend)).addTo(routes);
    new RenderRoutes(sweep, renders).addTo(routes);
    server = new WebServer(access, routes, PageFiles.read("token.html"));
    Thread.ofPlatform().daemon().name("read-ahead").start(() -> readAhead(sweep));
  }

  /** Has the first answers ready by the time that a browser has opened. */
  private static void readAhead(LiveSweep sweep) {
    try {
      Json.write(sweep.summary());
      sweep
          .snapshot()
          .index()
          .table()
          .atRank(1)
          .ifPresent(best -> sweep.folder().trials().thumbnail(best.id()));
    } catch (InputException | StoreException e) {
      LogManager.getLogger(Dashboard.class).warn(e.getMessage());
    } catch (OutOfMemoryError e) {
      LogManager.getLogger(Dashboard.class).error(WebServer.OUT_OF_MEMORY);
    }
  }

  private static void sendPageFile(Exchange exchange, String name) throws IOException {
    exchange.send(
        PageFiles.typeOf(name),
        PageFiles.find(name).orElseThrow(() -> HttpException.notFound("The page has no such file.")));
  }

  /** What to open in a browser, token included. */
  public URI url() {
    return server.url();
  }

  @Override
  public void close() throws IOException {
    server.close();
    renders.close();
  }
}
