package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.dashboards.report.ContactSheet;
import flamesweep.internal.dashboards.report.ReportData;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.motif.MotifName;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The best trial of each kind, as the end of a sweep of motifs shows them. */
final class Gallery {
  private static final int MAX_PICTURES = 48;

  private final SweepFolder sweep;

  /** Flames first, and the painted look after them. */
  private final List<TrialRow> best;

  Gallery(SweepFolder sweep, List<TrialRow> rows) {
    this.sweep = sweep;
    this.best =
        sweep.kinds().leaders(rows).stream()
            .filter(row -> row.state() == TrialState.COMPLETE)
            .sorted(Comparator.comparing(row -> TrialKinds.motif(row).equals(MotifName.NONE)))
            .limit(MAX_PICTURES)
            .toList();
  }

  /** The results are safe by now, so a sheet that cannot be made is only a warning. */
  void writeSheet(boolean hasNewRows, PrintWriter out, PrintWriter err) {
    Location file =
        Location.of(Locations.resolve(SweepFolder.CONTACT_SHEET, sweep.location().uri()));
    if (hasNewRows || !file.exists()) {
      try (Progress progress = Progress.start("Drawing", err)) {
        ReportData data =
            new ReportData(
                sweep,
                PlannedParameters::swept,
                best,
                Backends.select(BackendChoice.CPU, null).backend(),
                fraction -> progress.update(fraction, ""));
        file.write(ContactSheet.ofKinds(data));
      } catch (IOException | InputException | StoreException e) {
        err.println("warning: No contact sheet was written. " + e.getMessage());
        return;
      }
    }
    out.println("The best of each motif is drawn in " + file + ".");
  }

  /** For each picture, the flags by which {@code render} picks it, and a name for its file. */
  List<String> renderArguments() {
    Set<String> motifs = new HashSet<>();
    List<String> arguments = new ArrayList<>();
    for (TrialRow row : best) {
      String motif = TrialKinds.motif(row);
      String stem =
          motif.equals(MotifName.NONE) ? "painted" : motif.replaceAll(".*/|\\.[^.]*$", "");
      boolean isBest = motifs.add(motif);
      // Named after a file, a render could replace a PNG that is the motif.
      boolean needsId = !isBest || MotifName.namesFile(motif);
      arguments.add(
          (isBest ? "--motif " + Locations.shellWord(motif) : "--trial " + row.id())
              + " -o "
              + Locations.shellWord(stem + (needsId ? "-" + row.id() : "") + ".png"));
    }
    return arguments;
  }
}
