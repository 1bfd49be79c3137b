package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.table.TrialState;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveIT extends PageTestBase {
  private static final String FETCHED_THUMBNAILS =
      "return performance.getEntriesByType('resource').filter(entry => entry.name.endsWith('/thumbnail')).length";

  @Test
  void followsARunAndKeepsTheUsersPlace() throws Exception {
    try (TestSweep sweep = new TestSweep(path, "live", true)) {
      open(sweep.report(SweepStatus.Phase.RUNNING, 60, 0).folder(), "");
      browser.expect(".notice h2", "The first trials are being fitted");

      sweep.add(8, 56, TrialState.COMPLETE).report(SweepStatus.Phase.RUNNING, 60, 48).folder();
      browser.expect(".status > span", "Running · 48 of 60 trials");
      browser.find("[data-trial='8'] .loaded");
      assertThat((Long) browser.run(FETCHED_THUMBNAILS)).isBetween(1L, 20L);

      browser.click("[data-trial='40'] .pick");
      browser.find("[data-trial='40'] .loaded");
      String top =
          "return Math.round(document.querySelector('[data-trial=\"40\"]').getBoundingClientRect().top)";
      Object before = browser.run(top);

      // Two whole rows of better trials arrive above.
      sweep
          .add(0, 8, TrialState.COMPLETE)
          .fail(56, "out of memory")
          .report(SweepStatus.Phase.FINISHED, 57, 57)
          .folder();
      browser.expect(".total", "57 trials");
      browser.expect(".status > :is(span, a)", "57 trials", "1 failure");
      assertThat(browser.run(top)).isEqualTo(before);
      browser.expect("[data-trial='40']:has(.pick[aria-pressed=true]:focus) .rank", "#41");

      browser.expect(".arrivals", "9 more trials ended · Update the list");
      browser.expectEach(".card:first-child", "dataset.trial", "8");

      browser.click("[data-trial='40'] a");
      browser.find(".frame canvas");
      browser.back();
      browser.find(".card");
      Await.until(() -> assertThat((Long) browser.run(top)).isBetween(0L, 800L));
      browser.click(".arrivals");
      browser.expectEach(".card:first-child", "dataset.trial", "0");
    }
  }

  @Test
  void chartsStayScrolledAndAStoppedRunSaysHowToGoOn() throws Exception {
    try (TestSweep sweep = new TestSweep(path, "live", true)) {
      served =
          new Served(
              sweep
                  .add(0, 20, TrialState.COMPLETE)
                  .report(SweepStatus.Phase.RUNNING, 60, 20)
                  .folder());
      browser.open(served.url("/?view=insights"), 360, 700);
      String scroller = ".scroller:has(.axis)";
      browser.run("arguments[0].scrollLeft = 90", browser.find(scroller));
      sweep.add(20, 30, TrialState.COMPLETE).folder();
      browser.expectEach(".lines.complete", "childElementCount", "30");
      browser.expectEach(scroller, "scrollLeft", "90");
    }
    browser.expect(".status > span", "Stopped · 30 of 60 trials");
    browser.expect(".stopped code", "flamesweep run " + path);
    served.close();
    browser.expect(".status > span", "No connection · 30 of 60 trials when last seen");
    expectOnlyFailedRequests();
  }

  @Test
  void notesSurviveTwoWritersAnAbsentServerAndAnotherSweep() throws Exception {
    SweepFolder folder = TestSweep.usual(path.resolve("first"));
    open(folder, "?view=trial&trial=1");
    browser.find("textarea").sendKeys("one");
    browser.expect(".saved", "Saved");
    String firstTab = browser.openTab(browser.url());
    browser.expectEach("textarea", "value", "one");
    browser.find("textarea").sendKeys(" two");
    browser.expect(".saved", "Saved");
    browser.closeTab(firstTab);
    browser.expectEach("textarea:focus", "value", "one two");
    folder.notes().setText(1, "one two three");
    browser.expectEach("textarea:focus", "value", "one two three");

    served.close();
    browser.act().sendKeys(" mine").perform();
    folder.notes().setText(1, "one two three theirs");
    browser.click(".plus");
    browser.expect(".unsaved-notes q", "one two three mine");
    browser.click("nav [href*='view=table']");
    browser.expect(".unsaved-notes q", "one two three mine");

    SweepFolder other;
    try (TestSweep sweep = new TestSweep(path.resolve("other"), "other", false)) {
      other = sweep.add(1, 3, TrialState.COMPLETE).folder();
    }
    served = served.successor(other);
    browser.expect("h1", "other");
    browser.expectTrials(1, 2);
    browser.expect(".target img");
    browser.expect(".unsaved-notes q", "one two three mine");
    assertThat(other.notes().all()).isEmpty();

    served.close();
    served = served.successor(folder);
    browser.expect("[data-trial='1'] .note", "one two three theirs\n mine");
    browser.expect(".unsaved-notes q");
    assertThat(
            browser.run(
                """
      return import('/page/notes/merge.js').then(({merge}) => [
        merge('a b c', 'A b c', 'a b C'), merge('', 'ab', 'abc'), merge('a', '', 'a b'), merge('x🔥', 'x🔦', 'x🔧')])
      """))
        .isEqualTo(List.of("A b C", "abc", "a b", "x🔦\n🔧"));
    expectOnlyFailedRequests();
  }
}
