package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Whole renders of a thin winner in a 2 GB heap, and how near each stays to what was scored. */
final class PrintBenchmark implements Benchmark {
  /** The wall print has another shape than the target, and is too large to read back. */
  private record Print(String size, long samples, boolean isCompared) {}

  private static final List<Print> PRINTS =
      List.of(
          new Print("800", 100_000_000L, true),
          new Print("2400", 10_000_000_000L, true),
          new Print("6000", 10_000_000_000L, true),
          new Print("20000x14000", 1_000_000_000L, false));

  @Override
  public String name() {
    return "print";
  }

  @Override
  public String description() {
    return "a winner on circles.png rendered up to 20,000 x 14,000 in a 2 GB heap, against its loss";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {
    Path target = PaperCase.CIRCLES.picture();
    String spec = new SearchOptions().spec(target, "method: random, trials: 27", 1, Map.of());
    Picture whole = PaperCase.read(target);
    Size scored = Size.withLongerSide(ScoreRecipe.DEFAULT_SIZE, whole.size().aspect());
    Table table =
        new Table("size", "samples", "seconds", "MB written", "error, shrunk, to the loss");
    try (LaunchedSweep sweep = new LaunchedSweep(spec, target)) {
      sweep.run();
      for (Print print : PRINTS) {
        long start = System.nanoTime();
        Path file = sweep.render(print.size, print.samples, "-Xmx2g");
        table.row(
            print.size,
            "%.0e".formatted((double) print.samples),
            (System.nanoTime() - start) / 1e9,
            Files.size(file) / 1e6,
            print.isCompared
                ? Table.ratio(
                    PaperCase.read(file).resized(scored).meanSquaredError(whole.resized(scored)),
                    sweep.bestLoss())
                : "");
      }
    }
    table.print(out);
  }
}
