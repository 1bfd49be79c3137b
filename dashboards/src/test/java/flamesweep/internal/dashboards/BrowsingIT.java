package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.store.SweepFolder;
import java.nio.file.Files;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class BrowsingIT extends PageTestBase {
  @Test
  void filtersAndOrderLiveInTheAddress() throws Exception {
    open("");
    browser.expect("h1", TestSweep.MARKUP);
    browser.click("[name=generators] [value='16']");
    browser.expectTrials(1, 4, 7, 10, 13, 16);
    browser.expect(".missing", TestSweep.MARKUP);
    browser.find("[name='max.loss']").sendKeys("0.012", Keys.ENTER);
    browser.choose("Sort", "learning_rate");
    browser.click(".reverse");
    browser.expectTrials(10, 7, 4, 1);

    browser.back();
    browser.expectTrials(1, 4, 7, 10);
    browser.back();
    browser.back();
    browser.expectTrials(1, 4, 7, 10, 13, 16);
    browser.expectEach("[name='max.loss']", "value", "");
    browser.run("history.go(3)");
    browser.expectTrials(10, 7, 4, 1);

    browser.open(browser.url());
    browser.expectTrials(10, 7, 4, 1);
    assertThat(
            Files.readAllLines(
                browser.download(
                    ".toolbar [download]", "script-img-src-x-onerror-console-error-1.csv")))
        .hasSize(5);

    browser.click("nav [href*='view=table']");
    browser.click("th[aria-sort=descending] button");
    browser.expectTrials(1, 4, 7, 10);
    browser.choose("Group", "variations");
    browser.expect(".group-title > span:not(.muted)", "linear", "linear+swirl");
    browser.click(".group-title a");
    browser.expectTrials(4, 10);

    browser.click("[name=starred]");
    browser.expect(".notice h2", "No trial matches");
    browser.click(".notice button");
    browser.click("[name=distinct]");
    browser.expectTrials(0, 1, 2, 3);
  }

  @Test
  void comparesUpToFourAndMarksWhatDiffers() throws Exception {
    open("?pick=0&pick=6&pick=12");
    browser.click("[data-trial='3'] .pick");
    browser.click("[data-trial='4'] .pick");
    browser.expect(".toasts p", "Up to 4 trials can be compared. Take one out first.");
    browser.click(".tray a");
    browser.expect(".contender h3", "Trial 0", "Trial 6", "Trial 12", "Trial 3");
    browser.expect(".differences tr:has(mark) th", "seed", "variations", "learning_rate");
    browser.click(".contender:last-child .pick");
    browser.expect(".differences tr:has(mark) th", "seed", "learning_rate");
    browser.expectEach(".curve", "tagName", "path", "path", "path");
  }

  @Test
  void parallelCoordinatesFilterTheGallery() throws Exception {
    open("?view=insights");
    browser.expect(".thumbnail-grid thead th", "8", "16", "24");
    browser.expectEach(".lines", "childElementCount", "0", "4", "12");
    WebElement axis = browser.reach(".axis[data-name=generators] .overlay");
    browser
        .act()
        .moveToElement(axis, 0, -130)
        .clickAndHold()
        .moveByOffset(0, 60)
        .release()
        .perform();
    browser.expectTrials(2, 5, 8, 11, 14);
    browser.expectEach(".lines", "childElementCount", "11", "1", "4");
    browser.click(".panel > .link");
    browser.expect(".total", "5 trials");
  }

  @Test
  void aBrushThatReachesAnAxissEndLeavesThatBoundOpen() throws Exception {
    open("?view=insights");
    WebElement axis = browser.reach(".axis[data-name=loss] .overlay");
    browser.act().moveToElement(axis).clickAndHold().moveByOffset(0, 170).release().perform();
    Await.until(() -> assertThat(browser.url()).contains("max.loss=").doesNotContain("min.loss"));
  }

  @Test
  void theLabelsOfSmallLossesFitBesideTheAxisTitle() throws Exception {
    open("?view=renders");
    browser.run(
        """
      return import('/page/charts/curve.js').then(({curveChart}) => document.body.prepend(
        curveChart([{id: 1, curve: {steps: [0, 9], losses: [0.00001231, 0.00001239]}}])))
      """);
    browser.find(".curve");
    assertThat(
            browser.run(
                """
      const edge = document.querySelector('.axis-title[transform]').getBoundingClientRect().right;
      return [...document.querySelectorAll('.grid-line + text')].map(label => label.getBoundingClientRect().left >= edge)
      """))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .isNotEmpty()
        .containsOnly(true);
  }

  @Test
  void picksSurviveTheFailuresLinkAndAnUnknownTrial() throws Exception {
    open("?pick=99&pick=2&distinct=1");
    browser.click(".failures");
    browser.expectTrials(16);
    browser.click(".tray a");
    browser.expect(".contender h3", "Trial 2");
    browser.click(".unknown-picks button");
    browser.expect(".unknown-picks p");
    assertThat(browser.url()).contains("pick=2").doesNotContain("pick=99");
  }

  @Test
  void theTablesHeadingsStayUnderTheHeader() throws Exception {
    open("?view=table");
    browser.find("thead th");
    browser.run("scrollTo(0, 300)");
    Object header = browser.run("return String(document.querySelector('.top').offsetHeight)");
    browser.expectEach("thead", "getBoundingClientRect().top.toFixed()", String.valueOf(header));
  }

  @Test
  void worksByKeyboard() throws Exception {
    open("?is.generators=24");
    browser.find("[data-trial='2'] a").sendKeys(Keys.TAB);
    browser.act().sendKeys(Keys.SPACE, Keys.TAB, Keys.SPACE).perform();
    browser.expectEach("[data-trial='2'] .marks button", "ariaPressed", "true", "true");
    browser.act().sendKeys(Keys.TAB, Keys.ENTER).perform();
    browser.expect(".trial-heading h2", "Trial 5");
    browser.act().sendKeys("]").perform();
    browser.expect(".trial-heading h2", "Trial 8");
    browser.act().sendKeys(Keys.ESCAPE).perform();
    browser.expectTrials(2, 5, 8, 11, 14);
  }

  @Test
  void everyViewFitsAPhoneInTheLightTheme() throws Exception {
    open("");
    browser.click(".theme");
    for (String view :
        List.of("gallery", "table", "insights", "compare", "renders", "trial&trial=15")) {
      browser.open(served.url("/?pick=1&pick=2&pick=16&view=" + view), 360, 700);
      browser.find("[data-theme=light] main[aria-busy=false]");
      assertThat(
              browser.run(
                  "const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
          .as(view)
          .isEqualTo(0L);
    }
    browser.open(served.url("/?view=insights"), 360, 700);
    WebElement link = browser.find(".panel > .link");
    assertThat(
            browser.run(
                "const link = arguments[0]; return link.offsetTop >= link.previousSibling.offsetTop + link.previousSibling.offsetHeight",
                link))
        .isEqualTo(true);
  }

  @Test
  void aReadOnlyFolderCanBeBrowsedButNotMarked() throws Exception {
    SweepFolder folder = TestSweep.usual(path);
    assumeTrue(
        path.toFile().setWritable(false) && !Files.isWritable(path), "root may write anywhere");
    try {
      open(folder, "?view=trial&trial=1");
      browser.expect(".status > span", "17 trials · read-only");
      browser.expectEach(".star", "disabled", "true");
      browser.expectEach("textarea", "readOnly", "true");
    } finally {
      assertThat(path.toFile().setWritable(true)).isTrue();
    }
  }

  @Test
  void saysWhatWentWrong() throws Exception {
    open("?view=trial&trial=99");
    browser.expect(".notice p", "This sweep has no trial 99.");
    assertThat(browser.errors()).isNotEmpty().allMatch(error -> error.contains("404"));
    browser.click(".notice a");
    browser.find(".card");

    served.close();
    browser.expect(".banner p", "The server does not answer. Is flamesweep serve still running?");
    expectOnlyFailedRequests();
  }

  @Test
  void letsInWhoeverTypesTheToken() throws Exception {
    Access access = Access.of("127.0.0.1", 0, List.of("proxy.test"));
    served = new Served(TestSweep.usual(path), access);
    browser.open(served.url("/"));
    browser.find("[name=token]").sendKeys(access.token(), Keys.ENTER);
    browser.expect(".total", "17 trials");
    assertThat(browser.url()).doesNotContain(access.token());
    assertThat(browser.errors()).singleElement().asString().contains("401");
  }
}
