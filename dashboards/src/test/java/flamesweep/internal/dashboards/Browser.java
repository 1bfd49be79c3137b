package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The machine's own headless Chromium. Nothing is downloaded, and it can reach only loopback. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final Path downloads;

  Browser(Path downloads) {
    this.downloads = downloads;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(installed("chromium"))
            .addArguments(
                "--headless",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(installed("chromedriver"))
                .build(),
            options);
  }

  private static File installed(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent() || System.getenv("CI") != null, program + " is not installed");
    return found.orElseThrow();
  }

  void open(String url) {
    open(url, 1280, 800);
  }

  void open(String url, int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.get(url);
  }

  String url() {
    return driver.getCurrentUrl();
  }

  void back() {
    driver.navigate().back();
  }

  void reload() {
    driver.navigate().refresh();
  }

  /** Opens a second tab, and returns the handle of the one that it leaves. */
  String openTab(String url) {
    String left = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    open(url);
    return left;
  }

  /** Closes this tab, and goes to that one. */
  void closeTab(String next) {
    driver.close();
    driver.switchTo().window(next);
  }

  void confirm() {
    driver.switchTo().alert().accept();
  }

  Actions act() {
    return new Actions(driver);
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Waits until it is shown. */
  WebElement find(String selector) throws Exception {
    return Await.value(
        () -> {
          WebElement element = driver.findElement(By.cssSelector(selector));
          assertThat(run("return arguments[0].checkVisibility()", element))
              .as(selector + " is shown")
              .isEqualTo(true);
          return element;
        });
  }

  /** Scrolls it clear of the header and the tray. */
  WebElement reach(String selector) throws Exception {
    WebElement element = find(selector);
    run("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  void click(String selector) throws Exception {
    Await.until(() -> reach(selector).click());
  }

  /** Picks from a menu. */
  void choose(String menu, String value) throws Exception {
    By option = By.cssSelector("[value='" + value + "']");
    Await.until(() -> reach("select[name=" + menu + "]").findElement(option).click());
  }

  /** Waits until the elements that match have these texts. */
  void expect(String selector, String... texts) throws Exception {
    expectEach(selector, "textContent", texts);
  }

  void expectTrials(int... ids) throws Exception {
    expectEach(
        "main [data-trial]",
        "dataset.trial",
        IntStream.of(ids).mapToObj(String::valueOf).toArray(String[]::new));
  }

  void expectEach(String selector, String property, String... values) throws Exception {
    Await.until(
        () ->
            assertThat(
                    run(
                        "return [...document.querySelectorAll(arguments[0])].map(e => String(e."
                            + property
                            + "))",
                        selector))
                .as(selector)
                .isEqualTo(List.of(values)));
  }

  /** Clicks, and waits for the file. */
  Path download(String selector, String name) throws Exception {
    click(selector);
    Await.until(() -> assertThat(downloads.resolve(name)).isNotEmptyFile());
    return downloads.resolve(name);
  }

  /** The console's errors since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
