package flamesweep.internal.dashboards;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.results.Grid;
import flamesweep.internal.dashboards.results.Insights;
import flamesweep.internal.dashboards.results.Listing;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.results.Selection;
import flamesweep.internal.dashboards.results.Selector;
import flamesweep.internal.dashboards.results.Snapshot;
import flamesweep.internal.dashboards.results.SweepSummary;
import flamesweep.internal.dashboards.trial.TrialFiles;
import flamesweep.internal.store.table.TableFormats;
import flamesweep.internal.store.table.TrialRow;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes that read the sweep as a whole. */
final class SweepRoutes {
  private final LiveSweep sweep;
  private final Selector selector;
  private byte @Nullable [] target;
  private @Nullable String targetIdentity;

  SweepRoutes(LiveSweep sweep, Selector selector) {
    this.sweep = sweep;
    this.selector = selector;
  }

  void addTo(Routes routes) {
    routes.get("/api/sweep", this::summary);
    routes.get(
        "/api/target",
        exchange -> exchange.sendVersioned(sweep.identity(), Images.JPEG, this::target));
    routes.get(
        "/api/trials",
        exchange -> exchange.json(Listing.of(selector.select(exchange.query()), exchange.query())));
    routes.get("/api/trials\\.csv", this::csv);
    routes.get(
        "/api/insights",
        exchange -> exchange.json(Insights.of(sweep.snapshot(), exchange.query())));
    routes.get("/api/grid", exchange -> exchange.json(Grid.of(sweep.snapshot(), exchange.query())));
  }

  private void summary(Exchange exchange) throws IOException {
    SweepSummary summary = sweep.summary();
    // Only now may the folder have been found replaced.
    sweep.checkSameSweep(exchange);
    exchange.json(summary);
  }

  private synchronized byte[] target() {
    String identity = sweep.identity();
    if (target == null || !identity.equals(targetIdentity)) {
      target =
          Images.jpeg(
              Optional.ofNullable(sweep.folder().problem().target())
                  .orElseThrow(() -> HttpException.notFound("This sweep has no target.")));
      targetIdentity = identity;
    }
    return target;
  }

  private void csv(Exchange exchange) throws IOException {
    Selection selection = selector.select(exchange.query());
    Snapshot snapshot = selection.snapshot();
    Map<String, Function<TrialRow, Object>> notes = new LinkedHashMap<>();
    notes.put("starred", row -> snapshot.note(row).starred());
    notes.put("note", row -> snapshot.note(row).text());
    OutputStream out =
        exchange.saveAs(TrialFiles.stem(sweep.folder()) + ".csv").stream("text/csv; charset=utf-8");
    TableFormats.writeCsv(
        snapshot.index().table(),
        selection.rows(),
        notes,
        new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
  }
}
