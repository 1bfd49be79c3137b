package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.Locations;
import flamesweep.internal.common.Plural;
import flamesweep.internal.driver.schedule.Retry;
import flamesweep.internal.driver.schedule.Summary;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.trial.ErrorText;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Tells how a run ended: the best trials, and what to type next. */
final class RunEnding {
  private static final int SHOWN_TRIALS = 10;

  /** Allowed for starting Java and Spark, in advice on a longer budget. */
  private static final double START_SECONDS = 10;

  private static final double USED_UP_SHARE = 0.9;

  private RunEnding() {}

  /** Returns the exit code. {@code command} is what the user typed. */
  static int report(
      RunRequest request,
      Summary summary,
      SweepFolder sweep,
      String command,
      PrintWriter out,
      PrintWriter err) {
    List<TrialRow> rows = sweep.trials().refresh().rows();
    String folder = Locations.shellWord(Locations.show(request.out()));
    if (summary.end() == Summary.End.STOPPED) {
      err.println(
          "Stopped, with "
              + Plural.of(rows.size(), "trial")
              + " ended. To resume, run the same command again:");
      err.println("  " + command);
      return Failures.FAILED;
    }
    double spent = sweep.status().map(SweepStatus::elapsed).orElse(0.0);
    err.println(why(request.spec().search(), summary, rows, spent));
    if (!rows.isEmpty()) {
      List<TrialRow> leaders = sweep.kinds().leaders(rows);
      RankedTable.print(
          sweep,
          leaders.size() > 1 ? leaders : rows.subList(0, Math.min(SHOWN_TRIALS, rows.size())),
          Map.of(),
          out,
          err);
    }
    tellOf(TrialState.DIVERGED, rows, err);
    tellOf(TrialState.FAILED, rows, err);
    adviseOnRetrying(rows, folder, summary.end() == Summary.End.OUT_OF_TIME, err);
    if (in(TrialState.COMPLETE, rows).isEmpty()) {
      boolean lackedTime = summary.end() == Summary.End.OUT_OF_TIME;
      err.println(
          lackedTime
              ? "No trial was completed in that time. "
                  + (summary.checkpoints() == 0
                      ? ""
                      : Plural.of(
                              summary.checkpoints(),
                              "trial goes on from its checkpoint",
                              "trials go on from checkpoints")
                          + " with more. ")
                  + "Lower 'steps' and 'resolution' to make trials shorter."
              : "No trial was completed. 'flamesweep top "
                  + folder
                  + " -n 0 --format csv' lists the errors.");
      return lackedTime || !in(TrialState.FAILED, rows).isEmpty() ? Failures.FAILED : 0;
    }
    out.println();
    List<String> renders = List.of("-o flame.png --samples 1e10");
    if (request.spec().mayHaveMotif()) {
      Gallery gallery = new Gallery(sweep, rows);
      gallery.writeSheet(summary.didWork(), out, err);
      renders = gallery.renderArguments();
    }
    out.println("Next:");
    renders.forEach(arguments -> out.println("  flamesweep render " + folder + " " + arguments));
    out.println("  flamesweep serve " + folder);
    return 0;
  }

  private static List<TrialRow> in(TrialState state, List<TrialRow> rows) {
    return rows.stream().filter(row -> row.state() == state).toList();
  }

  private static void tellOf(TrialState state, List<TrialRow> rows, PrintWriter err) {
    List<TrialRow> broken = in(state, rows);
    if (!broken.isEmpty()) {
      err.println(
          "%d of %s %s. Trial %d: %s"
              .formatted(
                  broken.size(),
                  Plural.of(rows.size(), "trial"),
                  state.text(),
                  broken.getFirst().id(),
                  ErrorText.oneLine(String.valueOf(broken.getFirst().error()))));
    }
  }

  private static void adviseOnRetrying(
      List<TrialRow> rows, String folder, boolean needsTime, PrintWriter err) {
    long faults = rows.stream().filter(Retry.MACHINE_FAULTS::covers).count();
    String proviso = needsTime ? ", given more time." : ".";
    if (faults > 0) {
      err.println(
          "The next run retries the "
              + Plural.of(faults, "trial")
              + " that the machine failed"
              + proviso);
    }
    if (in(TrialState.FAILED, rows).size() > faults) {
      err.println(
          "'flamesweep run " + folder + " --retry-failed' retries every failed trial" + proviso);
    }
  }

  private static String why(SearchSpec search, Summary summary, List<TrialRow> rows, double spent) {
    String counts =
        rows.isEmpty()
            ? "No trial has ended."
            : "%s ended, %d complete."
                .formatted(
                    Plural.of(rows.size(), "trial has", "trials have"),
                    in(TrialState.COMPLETE, rows).size());
    String opening = summary.didWork() ? "" : "This sweep is already finished. ";
    Integer wanted = search.trials();
    return switch (summary.end()) {
      case ALL_TRIALS ->
          opening + counts + (summary.didWork() ? "" : " Raise 'trials' to extend it.");
      case ALL_COMBINATIONS ->
          opening
              + counts
              + (summary.didWork()
                      && search.method() == SearchSpec.Method.GRID
                      && (wanted == null || wanted <= rows.size())
                  ? ""
                  : " The spec allows no other combination; add a choice to extend the sweep.");
      case OUT_OF_TIME, STOPPED ->
          counts
              + (summary.unfinished() > 0
                  ? " " + Plural.of(summary.unfinished(), "trial is", "trials are") + " unfinished."
                  : "")
              + timeAdvice(Objects.requireNonNull(search.time()), summary, spent);
    };
  }

  /** Advises twice the time, or more where that would not complete a trial. */
  private static String timeAdvice(Duration budget, Summary summary, double spent) {
    double more =
        Math.max(
            2 * Math.max(spent, budget.toMillis() / 1e3),
            spent + START_SECONDS + 2 * summary.secondsToCompleteOne());
    boolean usedUp = summary.didWork() || spent > USED_UP_SHARE * budget.toMillis() / 1e3;
    return " %s: %s of %s is spent, over all runs. To search on, raise it, as with --time %s."
        .formatted(
            usedUp ? "The time is used up" : "Starting takes longer than the time that is left",
            Durations.show(Durations.ofSeconds(spent)),
            Durations.show(budget),
            more <= 60
                ? (long) Math.ceil(more / 10) * 10 + "s"
                : (long) Math.ceil(more / 60) + "m");
  }
}
