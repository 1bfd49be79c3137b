package flamesweep.internal.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** What {@code run PICTURE} finds in a minute, against one long trial of a large linear model. */
final class DefaultsBenchmark implements Benchmark {
  private static final String ONE_TRIAL =
      "parameters: {seed: 1, layers: 4, generators: 32, variations: linear, steps: 1000}";

  @Option(names = "--picture")
  List<Path> pictures = new ArrayList<>();

  @Option(names = "--seconds")
  int seconds = 60;

  @Override
  public String name() {
    return "defaults";
  }

  @Override
  public String description() {
    return "run PICTURE --motif none against one 1000-step trial of 4 x 32 linear generators [--picture FILE]... [--seconds 60]";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {
    Flags.parse(this, arguments);
    if (pictures.isEmpty()) {
      Stream.of("bloom", "logo", "sunset", "tree").map(Benchmarks::picture).forEach(pictures::add);
    }
    Table table = new Table("picture", "one trial's loss", "the defaults'", "ratio", "seconds");
    for (Path picture : pictures) {
      try (LaunchedSweep one = new LaunchedSweep(ONE_TRIAL, picture);
          LaunchedSweep usual = new LaunchedSweep(picture, seconds)) {
        one.run();
        double took = usual.run();
        table.row(
            SearchOptions.name(picture),
            one.bestLoss(),
            usual.bestLoss(),
            Table.ratio(usual.bestLoss(), one.bestLoss()),
            took);
      }
    }
    table.print(out);
  }
}
