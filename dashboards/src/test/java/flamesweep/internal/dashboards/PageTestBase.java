package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class, and a failure for any test that leaves an error in its console. */
abstract class PageTestBase {
  @TempDir static Path downloads;
  static Browser browser;

  @TempDir Path path;
  Served served;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  /** Serves the usual sweep, and opens it at this address. */
  void open(String address) throws IOException {
    open(TestSweep.usual(path), address);
  }

  void open(SweepFolder folder, String address) throws IOException {
    served = new Served(folder);
    browser.open(served.url("/" + address));
  }

  /** Takes from the console the errors of requests that a closed or another server failed. */
  void expectOnlyFailedRequests() {
    browser.open("about:blank");
    assertThat(browser.errors())
        .allMatch(error -> error.contains("net::ERR_") || error.contains("410"));
  }

  @AfterEach
  void consoleIsClean() throws IOException {
    browser.open("about:blank");
    if (served != null) {
      served.close();
    }
    assertThat(browser.errors()).isEmpty();
  }
}
