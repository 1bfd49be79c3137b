package flamesweep.internal.dashboards;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.drawing.Previews;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Selector;
import flamesweep.internal.dashboards.trial.Detail;
import flamesweep.internal.dashboards.trial.Download;
import flamesweep.internal.dashboards.trial.TrialFiles;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.table.TrialRow;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The routes of one trial. */
final class TrialRoutes {
  private static final String TRIAL = "/api/trials/" + Routes.NUMBER;

  private final LiveSweep sweep;
  private final Selector selector;
  private final Previews previews;

  TrialRoutes(LiveSweep sweep, Selector selector, Previews previews) {
    this.sweep = sweep;
    this.selector = selector;
    this.previews = previews;
  }

  void addTo(Routes routes) {
    routes.get(
        TRIAL,
        exchange ->
            exchange.json(
                Detail.of(
                    sweep,
                    selector.select(exchange.query(), exchange.number(0)),
                    exchange.number(0))));
    routes.get(TRIAL + "/thumbnail", this::thumbnail);
    routes.get(TRIAL + "/preview", exchange -> previews.stream(files(exchange).scene(), exchange));
    routes.get(
        TRIAL + "/layers/" + Routes.NUMBER,
        exchange ->
            picture(exchange, () -> previews.layer(files(exchange).scene(), exchange.number(1))));
    routes.get(
        TRIAL + "/poster",
        exchange -> picture(exchange, () -> previews.poster(files(exchange).scene())));
    routes.add("PUT", TRIAL + "/star", this::star);
    routes.add("PUT", TRIAL + "/note", this::note);
    routes.get(TRIAL + "/(\\w+\\.\\w+)", this::download);
  }

  private void download(Exchange exchange) throws IOException {
    Download download =
        Download.of(sweep, row(exchange)).stream()
            .filter(offered -> offered.file().equals(exchange.part(1)))
            .findFirst()
            .orElseThrow(() -> HttpException.notFound("This trial has no such file."));
    byte[] bytes = download.content().get().getBytes(StandardCharsets.UTF_8);
    exchange.saveAs(files(exchange).stem() + "-" + download.file()).send(download.type(), bytes);
  }

  /** A row never changes, so neither do its pictures. */
  private void picture(Exchange exchange, Exchange.Content jpeg) throws IOException {
    exchange.sendVersioned(sweep.identity(), Images.JPEG, jpeg);
  }

  private void thumbnail(Exchange exchange) throws IOException {
    long id = row(exchange).id();
    picture(
        exchange,
        () ->
            sweep
                .folder()
                .trials()
                .thumbnail(id)
                .orElseThrow(() -> HttpException.notFound("Trial " + id + " has no picture.")));
  }

  private void star(Exchange exchange) throws IOException {
    String starred = exchange.body().required("starred");
    if (!starred.equals("true") && !starred.equals("false")) {
      throw new InputException("'starred' must be true or false.");
    }
    sweep.folder().notes().setStarred(row(exchange).id(), Boolean.parseBoolean(starred));
    written(exchange);
  }

  /**
   * With a {@code base}, writes only if the note still has that text, and answers with the text
   * that it has now. So a page cannot overwrite words that it has not seen.
   */
  private synchronized void note(Exchange exchange) throws IOException {
    Query body = exchange.body();
    long id = row(exchange).id();
    String text = body.required("note");
    Notes notes = sweep.folder().notes();
    if (!body.has("base")) {
      notes.setText(id, text);
      written(exchange);
      return;
    }
    String stored = notes.all().getOrDefault(id, Notes.Note.NONE).text();
    if (stored.equals(body.required("base"))) {
      stored = notes.setText(id, text).text();
    }
    sweep.refresh();
    exchange.json(Map.of("note", stored));
  }

  private void written(Exchange exchange) throws IOException {
    sweep.refresh();
    exchange.status(204);
  }

  private TrialRow row(Exchange exchange) {
    return sweep.snapshot().row(exchange.number(0));
  }

  private TrialFiles files(Exchange exchange) {
    return new TrialFiles(sweep.folder(), row(exchange).id());
  }
}
