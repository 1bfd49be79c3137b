package flamesweep.internal.dashboards;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.drawing.Previews;
import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Json;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.http.WebServer;
import flamesweep.internal.dashboards.page.PageFiles;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Selector;
import flamesweep.internal.dashboards.results.SweptParameters;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.net.URI;
import org.apache.logging.log4j.LogManager;

/** Serves one sweep's folder until it is closed. */
public final class Dashboard implements AutoCloseable {
  private final RenderRoutes renders;
  private final WebServer server;

  /**
   * Starts listening, and reads the table meanwhile.
   *
   * @param backend started only once something is drawn
   * @throws InputException if the address cannot be had
   */
  public Dashboard(SweepFolder folder, SweptParameters swept, Access access, BackendChoice backend)
      throws IOException {
    LiveSweep sweep = new LiveSweep(folder, swept);
    Selector selector = new Selector(sweep);
    Previews previews = new Previews(() -> Backends.select(backend, null).backend());
    renders = new RenderRoutes(sweep, previews, backend);
    Routes routes = new Routes(sweep::checkSameSweep);
    routes.get("/", exchange -> sendPageFile(exchange, "index.html"));
    routes.get(
        WebServer.PUBLIC_PATH + "(" + PageFiles.NAME + ")",
        exchange -> sendPageFile(exchange, exchange.part(0)));
    new SweepRoutes(sweep, selector).addTo(routes);
    new TrialRoutes(sweep, selector, previews).addTo(routes);
    renders.addTo(routes);
    server = new WebServer(access, routes, PageFiles.read("token.html"));
    Thread.ofPlatform().daemon().name("read-ahead").start(() -> readAhead(sweep, renders));
  }

  /** Resumes unfinished renders, and has the first answers ready before a browser asks. */
  private static void readAhead(LiveSweep sweep, RenderRoutes renders) {
    try {
      Json.write(sweep.summary());
      sweep
          .snapshot()
          .index()
          .table()
          .atRank(1)
          .ifPresent(best -> sweep.folder().trials().thumbnail(best.id()));
      renders.queue();
    } catch (InputException | StoreException | HttpException e) {
      LogManager.getLogger(Dashboard.class).warn(e.getMessage());
    } catch (OutOfMemoryError e) {
      LogManager.getLogger(Dashboard.class).error(WebServer.OUT_OF_MEMORY);
    }
  }

  private static void sendPageFile(Exchange exchange, String name) throws IOException {
    exchange.send(
        PageFiles.typeOf(name),
        PageFiles.find(name)
            .orElseThrow(() -> HttpException.notFound("The page has no such file.")));
  }

  /** What to open in a browser, token included. */
  public URI url() {
    return server.url();
  }

  @Override
  public void close() {
    server.close();
    renders.close();
  }
}
