package flamesweep.internal.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Best loss against core-seconds for each way of searching. */
final class SearchBenchmark implements Benchmark {
  /** Something for tpe to learn. The other methods draw from the same ranges. */
  private static final Map<String, String> SWEPT =
      Map.of(
          "learning_rate", "{min: 5e-3, max: 8e-2, log: true}",
          "color_rate", "{min: 0.03, max: 0.3, log: true}");

  private static final List<Map.Entry<String, String>> WAYS =
      List.of(
          Map.entry("random", "method: random, halving: false"),
          Map.entry("halving", "method: random"),
          Map.entry("tpe", "method: tpe"),
          Map.entry("evolve", "method: evolve"));

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String description() {
    return "best loss against core-seconds by method [--picture FILE]... [--seeds 3] [--seconds 60] [--only tpe,evolve] [--set NAME=VALUE]... [--score-size 200] [--svg search.svg]";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws IOException {
    SearchOptions options = SearchOptions.parse(arguments, 3, 0);
    options.warmUp();
    double seconds = options.seconds;
    Table table =
        new Table(
            "picture",
            "method",
            "after a tenth",
            "a third",
            options.seconds + " core-seconds",
            "worst seed");
    LossPlot plot = new LossPlot(seconds);
    for (Path picture : options.pictures) {
      Map<String, DoubleUnaryOperator> curves = new LinkedHashMap<>();
      for (Map.Entry<String, String> way : WAYS) {
        if (options.only.isEmpty() || options.only.contains(way.getKey())) {
          List<BestSoFar> sweeps =
              options.sweeps(picture, way.getValue() + ", time: " + options.seconds + "s", SWEPT);
          DoubleUnaryOperator median = time -> BestSoFar.median(sweeps, sweep -> sweep.at(time));
          curves.put(way.getKey(), median);
          table.row(
              SearchOptions.name(picture),
              way.getKey(),
              orNoneYet(median.applyAsDouble(seconds / 10)),
              orNoneYet(median.applyAsDouble(seconds / 3)),
              BestSoFar.median(sweeps, BestSoFar::best),
              sweeps.stream().mapToDouble(BestSoFar::best).max().orElseThrow());
        }
      }
      plot.addPanel(SearchOptions.name(picture), curves);
    }
    out.printf(
        "Best loss, median of %d search seeds. tpe and evolve halve too.%n%n", options.seeds);
    table.print(out);
    Files.writeString(options.svg, plot.toSvg());
    out.println("The plot is " + options.svg + ".");
  }

  private static Object orNoneYet(double loss) {
    return Double.isFinite(loss) ? loss : "none yet";
  }
}
