package flamesweep.internal.dashboards.report;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.http.Json;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.page.ModuleMap;
import flamesweep.internal.dashboards.page.PageFiles;
import flamesweep.internal.dashboards.results.Insights;
import flamesweep.internal.dashboards.results.Snapshot;
import flamesweep.internal.dashboards.results.SweepSummary;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.worker.trial.LossCurve;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One web page that holds its pictures, data, styles and the dashboard's own charts. */
public final class HtmlReport {
  private static final String SCRIPT = "report/report.js";
  private static final List<String> STYLES =
      List.of("theme", "controls", "cards", "charts", "report");
  static final int WINNER_SIDE = 900;
  private static final int PICTURE_SIDE = 420;

  /** What the report's script reads. Pictures are {@code data:} addresses. */
  record Report(
      SweepSummary sweep,
      boolean starredOnly,
      @Nullable String target,
      List<Entry> best,
      LossCurve curve,
      Insights insights) {}

  record Entry(Snapshot.Trial trial, String picture) {}

  private HtmlReport() {}

  public static byte[] of(ReportData data) {
    Map<String, String> modules = ModuleMap.of(SCRIPT);
    String importMap = embedded(Map.of("imports", modules));
    String style =
        STYLES.stream()
            .map(name -> PageFiles.text("styles/" + name + ".css"))
            .collect(Collectors.joining());
    return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src data: '%s'; style-src '%s'; base-uri 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>flamesweep report</title>
        <link rel="icon" href="%s">
        <style>%s</style>
        <script type="application/json" id="data">%s</script>
        <script type="importmap">%s</script>
        <script src="%s"></script>
        <script type="module" src="%s"></script>
        <body><noscript>This report needs JavaScript. Open it in a browser.</noscript></body>
        </html>
        """
        .formatted(
            hash(importMap),
            hash(style),
            ModuleMap.dataUrl("image/svg+xml", PageFiles.read("icon.svg")),
            style,
            embedded(data(data)),
            importMap,
            ModuleMap.dataUrl("text/javascript", PageFiles.read("d3.js")),
            modules.get(SCRIPT))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static Report data(ReportData data) {
    List<Entry> best = new ArrayList<>();
    for (TrialRow row : data.best()) {
      best.add(
          new Entry(
              data.snapshot().trial(row),
              address(data.draw(row, best.isEmpty() ? WINNER_SIDE : PICTURE_SIDE))));
    }
    return new Report(
        data.summary().withoutPaths(),
        data.isStarredOnly(),
        data.target(WINNER_SIDE).map(HtmlReport::address).orElse(null),
        best,
        data.curve(data.best().getFirst()),
        Insights.of(data.snapshot(), Query.parse("")));
  }

  static String address(Picture picture) {
    return ModuleMap.dataUrl(Images.JPEG, Images.jpeg(picture));
  }

  /** With no {@code <}, no text can end the element that holds it. */
  private static String embedded(Object value) {
    return Json.write(value).replace("<", "\\u003c");
  }

  private static String hash(String text) {
    try {
      // Browsers hash the text after they have made its line ends alike.
      byte[] bytes = text.replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8);
      return "sha256-"
          + Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }
}
