package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.table.TrialState;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.WheelInput;

class TrialIT extends PageTestBase {
  private static final String FILES = "script-img-src-x-onerror-console-error-1-";

  /** The colour at this share of the large picture's width, along its top, in steps of 64. */
  private static void expectColor(double across, String rgb) throws Exception {
    browser.expectEach(
        ".frame canvas",
        "getContext('2d').getImageData(e.width * "
            + across
            + ", 2, 1, 1).data.slice(0, 3).map(v => v >> 6)",
        rgb);
  }

  @Test
  void thePictureIsDrawnAnewForEachLookAndRegion() throws Exception {
    open("");
    // Its thumbnail is all white, and its flame has a black background.
    browser.click("[data-trial='1'] a");
    expectColor(0.1, "0,0,0");
    browser.find(".sharpening[data-state=done]");

    browser.click("[name=slider]");
    expectColor(0.1, "0,3,0");
    expectColor(0.9, "0,0,0");
    browser.find(".split input").sendKeys(Keys.END);
    expectColor(0.9, "0,3,0");
    browser.click("[name=error]");
    expectColor(0.1, "3,3,2");
    browser.click(".layer:last-child");
    browser.expect(".readout .row > :first-child", "Difference of layer 2 alone: 0");
    // The thumbnail is flat, and so is its map. The layer's map has the flame's shape.
    browser.expectEach(
        ".frame canvas",
        "getContext('2d').getImageData(0, 0, e.width, e.height).data.some((v, i, all) => Math.abs(v - all[i % 4]) > 20)",
        "true");
    browser.click(".layer:first-child");
    browser.click("[name=flame]");

    browser.run(
        "const input = arguments[0]; input.value = '#0000ff'; input.dispatchEvent(new Event('input'))",
        browser.find("[name=background]"));
    expectColor(0.1, "0,0,3");
    browser.click(".layer:last-child");
    browser.find(".frame canvas").sendKeys("+", Keys.ARROW_RIGHT);
    Await.until(() -> assertThat(browser.url()).contains("layer=2", "zoom=2", "x=0.075"));
    browser
        .act()
        .moveToElement(browser.reach(".frame canvas"))
        .clickAndHold()
        .moveByOffset(0, 80)
        .release()
        .perform();
    Await.until(() -> assertThat(browser.url()).contains("zoom=2", "x=0.075", "y=-0."));
    browser.click(".whole");
    // Only a new render can fill what lies outside the first.
    browser.click(".minus");
    expectColor(0.01, "0,0,3");
  }

  @Test
  void theViewOutlivesAReloadAndAVisitAndTheKeysOutliveTheSliders() throws Exception {
    open("?view=trial&trial=4&show=slider");
    browser.find("[name=exposure]").sendKeys(Keys.END);
    browser.find("[name=split]").sendKeys(Keys.HOME);
    browser.find("[name=size]").sendKeys(Keys.BACK_SPACE);
    browser.run(
        "const input = arguments[0]; input.value = '#0000ff'; input.dispatchEvent(new Event('change'))",
        browser.find("[name=background]"));
    Await.until(
        () ->
            assertThat(browser.url())
                .contains("exposure=16", "split=0", "size=240", "background=%230000ff"));
    browser.reload();
    browser.click("nav [href*='view=renders']");
    browser.find(".renders");
    browser.click("nav [href*='view=gallery']");
    browser.click("[data-trial='4'] a");
    browser.expectEach(".trial input", "value", "0", "4", "#0000ff", "240");

    browser
        .act()
        .scrollFromOrigin(
            WheelInput.ScrollOrigin.fromElement(browser.find(".frame canvas")), 0, 120)
        .perform();
    Await.until(() -> assertThat(browser.run("return scrollY > 0")).isEqualTo(true));
    browser.expect(".magnification", "1×");
    browser.run(
        "arguments[0].dispatchEvent(new WheelEvent('wheel', {deltaY: -100, ctrlKey: true, view: window}))",
        browser.find(".frame canvas"));
    Await.until(() -> assertThat(browser.url()).contains("zoom=1.3"));

    browser.find("[name=exposure]").sendKeys("]");
    browser.expect(".trial-heading h2", "Trial 5");
    browser.expectEach(".trial input", "value", "50", "0", "#000000", "240");
  }

  @Test
  void starsAndNotesAreKept() throws Exception {
    open("?view=trial&trial=15");
    browser.expect("a.layer", "Trial 1", "Trial 2");
    browser.click(".star");
    browser.find("textarea").sendKeys(TestSweep.MARKUP);
    browser.expect(".saved", "Saved");

    browser.open(served.url("/?starred=1"));
    browser.expectTrials(15);
    browser.expect(".card .note", TestSweep.MARKUP);

    browser.open(served.url("/?view=trial&trial=2&starred=1"));
    browser.click("[rel=next][href]");
    browser.expect(".trial-heading h2", "Trial 15");
  }

  @Test
  void rendersCancelsAndDownloads() throws Exception {
    open("?view=trial&trial=4");
    assertThat(browser.download("[href$='flame.json']", FILES + "4-flame.json"))
        .hasContent(TestSweep.FLAME);
    assertThat(browser.download("[href$='next.yaml']", FILES + "4-next.yaml"))
        .content()
        .contains("trial: 4", "learning_rate: 0.005");

    browser.find("[name=size]").clear();
    browser.find("[name=size]").sendKeys("150");
    browser.choose("samples", "10000000000");
    browser.click(".render-form .primary");
    browser.click(".job[data-state=running] button.button");
    browser.find(".job[data-state=cancelled]");

    browser.choose("samples", "1000000");
    browser.find(".frame canvas").sendKeys("+");
    Await.until(() -> assertThat(browser.url()).contains("zoom=2"));
    browser.act().doubleClick(browser.reach(".render-form .primary")).perform();
    browser.click("nav [href*='view=renders']");
    Path file =
        browser.download(".renders .job[data-state=done] [download]", FILES + "4-render-2.png");
    assertThat(ImageIO.read(file.toFile()).getHeight()).isEqualTo(100);
    browser.expect(".job-view", "Trial 4, zoom 2×", "Trial 4");
    browser.click(".job[data-state=done] .close");
    browser.confirm();
    browser.expect(".job-view", "Trial 4");
  }

  @Test
  void aFailedTrialSaysWhy() throws Exception {
    open("");
    browser.click(".failures");
    browser.expectTrials(16);
    browser.click("[data-trial='16'] a");
    browser.expect(".error-text", TestSweep.MARKUP);
  }

  @Test
  void withNoTargetThereIsNothingToHoldAgainstIt() throws Exception {
    try (TestSweep sweep = new TestSweep(path, "no target", false)) {
      open(sweep.add(0, 2, TrialState.COMPLETE).folder(), "?pick=1&show=slider");
      browser.expectTrials(0, 1);
      browser.expect(".target img");
      browser.open(served.url("/?view=trial&trial=1&show=slider"));
      expectColor(0.1, "0,0,0");
      browser.expect(".segments");
    }
  }
}
