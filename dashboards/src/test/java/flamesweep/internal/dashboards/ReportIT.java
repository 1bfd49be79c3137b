package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.dashboards.report.HtmlReport;
import flamesweep.internal.dashboards.report.ReportData;
import flamesweep.internal.dashboards.results.SweptParameters;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReportIT extends PageTestBase {
  @Test
  void isOneFileThatDrawsItsChartsAndKeepsTextAsText() throws Exception {
    SweepFolder folder = TestSweep.usual(path.resolve("sweep"));
    folder.notes().setText(1, TestSweep.MARKUP);
    Path report =
        Files.write(
            path.resolve("report.html"),
            HtmlReport.of(
                new ReportData(
                    folder,
                    SweptParameters.UNKNOWN,
                    new ReportData.Choice(2, false, false),
                    Backends.select(BackendChoice.CPU, null).backend(),
                    _ -> {})));
    assertThat(report).content().doesNotContain("<img", "<!--", path.toString());

    browser.open(report.toUri().toString());
    browser.expect("h1", TestSweep.MARKUP);
    browser.expect(".card .note", "", TestSweep.MARKUP);
    browser.expectEach("img", "naturalWidth", "48", "900", "900", "420");
    browser.expectEach(".lines", "childElementCount", "0", "4", "12");
    browser.expectEach(".scatters svg", "tagName", "svg", "svg", "svg");
    browser.expectEach("body", "computedStyleMap().get('background-color')", "rgb(13, 13, 15)");
    assertThat(browser.run("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }
}
