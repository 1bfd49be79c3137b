package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Plural;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.DistinctTrials;
import flamesweep.internal.store.table.TableFormats;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.store.table.TrialTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "top",
    description = "List a sweep's trials, best first.",
    footer = {
      "Example:",
      "  flamesweep top runs/first --distinct",
      "  flamesweep top runs/first -n 0 --format csv > trials.csv"
    })
final class TopCommand implements Callable<Integer> {
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
  URI folder;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "How many to list; 0 lists every trial (default: 10).")
  int count = 10;

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "CSV and JSON have every parameter, with numbers in full.")
  Format format = Format.TABLE;

  @Option(
      names = "--distinct",
      description =
          "Lead with the best of each kind, and leave out trials that look like a better one.")
  boolean distinct;

  @Option(names = "--starred", description = "List only trials starred in the dashboard.")
  boolean starred;

  @Option(
      names = "--motif",
      paramLabel = "NAME",
      description = "List only trials with this motif; none is the painted look.")
  @Nullable String motif;

  @Override
  public Integer call() throws IOException {
    if (count < 0) {
      throw new InputException(
          "-n cannot be " + count + ". Give a number of trials, or 0 for all.");
    }
    Logging.skipLibraries();
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    SweepFolder sweep = SweepFolder.open(Location.of(folder));
    TrialTable table;
    try (Progress _ = Progress.waiting("Reading", err)) {
      table = sweep.trials().table();
    }
    table
        .damagedFiles()
        .forEach(
            file -> err.println("warning: " + file + " is damaged, and its trials are left out."));
    Map<Long, Notes.Note> notes = starred ? sweep.notes().all() : notesIfReadable(sweep, err);
    List<TrialRow> rows;
    try (Progress _ = Progress.waiting("Choosing", err)) {
      rows = select(sweep, notes);
    }
    switch (format) {
      case CSV -> TableFormats.writeCsv(table, rows, out);
      case JSON -> TableFormats.writeJson(table, rows, out);
      case TABLE -> {
        if (!rows.isEmpty()) {
          RankedTable.print(sweep, rows, notes, out, err);
        }
        err.println(summary(sweep, table, rows));
      }
    }
    return 0;
  }

  private static Map<Long, Notes.Note> notesIfReadable(SweepFolder sweep, PrintWriter err) {
    try {
      return sweep.notes().all();
    } catch (InputException e) {
      err.println("warning: " + e.getMessage());
      return Map.of();
    }
  }

  private List<TrialRow> select(SweepFolder sweep, Map<Long, Notes.Note> notes) {
    int limit = count == 0 ? Integer.MAX_VALUE : count;
    List<TrialRow> rows = sweep.trials().table().rows();
    if (motif != null) {
      rows = TrialKinds.withMotif(rows, motif);
    }
    if (starred) {
      rows =
          rows.stream()
              .filter(row -> notes.getOrDefault(row.id(), Notes.Note.NONE).starred())
              .toList();
    }
    return distinct
        ? DistinctTrials.of(sweep.trials(), sweep.kinds(), rows, limit)
        : rows.subList(0, Math.min(limit, rows.size()));
  }

  private static String summary(SweepFolder sweep, TrialTable table, List<TrialRow> shown) {
    int[] counts = new int[TrialState.values().length];
    table.rows().forEach(row -> counts[row.state().ordinal()]++);
    StringJoiner states =
        new StringJoiner(
            ", ", shown.size() + " of " + Plural.of(table.rows().size(), "trial") + " (", ").");
    states.setEmptyValue("No trial has ended yet.");
    for (TrialState state : TrialState.values()) {
      if (counts[state.ordinal()] > 0) {
        states.add(counts[state.ordinal()] + " " + state.text());
      }
    }
    return states
        + switch (sweep.status().map(SweepStatus::phase).orElse(SweepStatus.Phase.FINISHED)) {
          case RUNNING -> " The sweep is running.";
          case STOPPED -> " The sweep was stopped; run it again to go on.";
          case FINISHED -> "";
        };
  }
}
