package flamesweep.internal.dashboards.report;

import flamesweep.internal.dashboards.page.PageFiles;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.table.TrialRow;
import java.nio.charset.StandardCharsets;

/**
 * A web page for a client: pictures and their trials' numbers, with no settings, notes or script.
 */
public final class ClientPage {
  private ClientPage() {}

  public static byte[] of(ReportData data) {
    StringBuilder figures = new StringBuilder();
    data.target(HtmlReport.WINNER_SIDE)
        .ifPresent(target -> figures.append(figure(target, "Target")));
    for (TrialRow row : data.best()) {
      figures.append(figure(data.draw(row, HtmlReport.WINNER_SIDE), String.valueOf(row.id())));
    }
    String name = data.summary().name().replace("&", "&amp;").replace("<", "&lt;");
    return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <link rel="icon" href="data:,">
        <style>%s</style>
        <main class="report stack"><h1>%s</h1><div class="numbered">%s</div></main>
        </html>
        """
        .formatted(
            name,
            PageFiles.text("styles/theme.css") + PageFiles.text("styles/report.css"),
            name,
            figures)
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String figure(Picture picture, String caption) {
    return "<figure><img alt=\"\" src=\"%s\"><figcaption>%s</figcaption></figure>"
        .formatted(HtmlReport.address(picture), caption);
  }
}
