package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.report.LabelledSheet;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.flame.palette.Gradients;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.motif.Motifs;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "motifs",
    description = "List the built-in motifs and palettes, and draw a sheet of the motifs.",
    footer = {"Example:", "  flamesweep motifs -o motifs.png"})
final class MotifsCommand implements Callable<Integer> {
  private static final Size SIZE = new Size(300, 300);
  private static final int SAMPLES = 4_000_000;

  private static final List<TextTable.Field<BuiltInMotif>> FIELDS =
      List.of(
          new TextTable.Field<>("motif", false, BuiltInMotif::word),
          new TextTable.Field<>("looks like", false, BuiltInMotif::description));

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      defaultValue = "motifs.png",
      description = "The sheet, a .png file. Default: motifs.png.")
  private @Nullable URI output;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Which member of each motif's family is drawn. Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    Location file = Location.of(Objects.requireNonNull(output));
    if (!file.name().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException("The sheet is a PNG, so " + file + " must end in .png.");
    }
    Overwrites.refuseSweepFile(file);
    PrintWriter out = spec.commandLine().getOut();
    TextTable.print(FIELDS, List.of(BuiltInMotif.values()), out);
    out.println();
    out.println("Palettes: " + String.join(", ", Gradients.names()));
    out.flush();
    SequencedMap<String, Picture> pictures = new LinkedHashMap<>();
    try (Progress progress = Progress.start("Drawing", spec.commandLine().getErr())) {
      for (BuiltInMotif motif : BuiltInMotif.values()) {
        pictures.put(
            motif.word(),
            Backends.cpu()
                .draw(Motifs.alone(motif, seed), SIZE.times(2), SAMPLES, 1)
                .resized(SIZE));
        progress.update((double) pictures.size() / BuiltInMotif.values().length, "");
      }
    }
    file.write(LabelledSheet.png(pictures));
    out.println("The sheet is " + file);
    return 0;
  }
}
