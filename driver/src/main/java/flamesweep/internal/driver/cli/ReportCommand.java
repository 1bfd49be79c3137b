package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.report.ClientPage;
import flamesweep.internal.dashboards.report.ContactSheet;
import flamesweep.internal.dashboards.report.HtmlReport;
import flamesweep.internal.dashboards.report.ReportData;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Write one file to send to someone: a page with the best trials and the charts, or a contact sheet.",
    footer = {
      "Example:",
      "  flamesweep report runs/forms -o forms.html",
      "  flamesweep report runs/forms --starred --client -o choices.png"
    })
final class ReportCommand implements Callable<Integer> {
  private static final int USUAL_COUNT = 15;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
  private URI folder;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "An .html or a .png file.")
  private @Nullable URI output;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "How many trials to show. Default: 15, or every starred one.")
  private @Nullable Integer count;

  @Option(names = "--distinct", description = "Leave out trials that look like a better one.")
  private boolean distinct;

  @Option(names = "--starred", description = "Show only trials starred in the dashboard.")
  private boolean starred;

  @Option(
      names = "--client",
      description =
          "For a client: each picture with its trial's number alone, and no scores, settings or notes.")
  private boolean client;

  @Override
  public Integer call() throws IOException {
    Location file = Location.of(Objects.requireNonNull(output));
    String name = file.name().toLowerCase(Locale.ROOT);
    boolean isSheet = name.endsWith(".png");
    if (!isSheet && !name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new InputException(
          "Cannot tell what to write to "
              + file
              + ". End its name in .html for a page, or .png for a contact sheet.");
    }
    Overwrites.refuse(file, Location.of(folder));
    SweepFolder sweep = SweepFolder.open(Location.of(folder));
    try (Progress progress = Progress.start("Drawing", spec.commandLine().getErr())) {
      ReportData data =
          new ReportData(
              sweep,
              PlannedParameters::swept,
              new ReportData.Choice(
                  Objects.requireNonNullElse(count, starred ? ReportData.MAX_TRIALS : USUAL_COUNT),
                  distinct,
                  starred),
              Backends.select(BackendChoice.AUTO, null).backend(),
              fraction -> progress.update(fraction, ""));
      data.warnings().forEach(progress::println);
      if (isSheet) {
        file.write(client ? ContactSheet.forClient(data) : ContactSheet.of(data));
      } else {
        file.write(client ? ClientPage.of(data) : HtmlReport.of(data));
      }
    }
    spec.commandLine().getOut().println(file);
    return 0;
  }
}
