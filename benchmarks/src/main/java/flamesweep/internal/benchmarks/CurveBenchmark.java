package flamesweep.internal.benchmarks;

import flamesweep.internal.common.Numbers;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Crossings;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.curve.CurveDrawing;
import flamesweep.internal.kernels.curve.CurveObjective;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the penalty on crossings buys, and how the cost of a curve's step grows. */
final class CurveBenchmark implements Benchmark {
  private static final Model MODEL = Models.named(CurveJson.MODEL);
  private static final Picture SQUARE = MODEL.defaultTarget(null).orElseThrow();
  private static final long LEAST_NANOS = 300_000_000;

  /** Fills a triangle: no curve is longer without overlapping itself. */
  private static final BaseShape FILLING =
      new BaseShape(
          List.of(new Point(0.5, 0), new Point(0.5, -0.5), new Point(0.5, 0)),
          BaseShape.KOCH.flips());

  @Override
  public String name() {
    return "curve";
  }

  @Override
  public String description() {
    return "[SEEDS] crossings and coverage by penalty; a step's cost by segments and pixels";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) {
    long seeds = arguments.isEmpty() ? 16 : Math.max(1, Numbers.whole(arguments.getFirst()));
    out.println("Fits of six points to the square; means over " + seeds + " seeds:\n");
    penalties(seeds).print(out);
    out.println("One step, with the penalty, in one thread's CPU time:\n");
    costs().print(out);
  }

  private static Table penalties(long seeds) {
    Table table =
        new Table("start", "penalty", "crossings", "to no penalty", "coverage", "to no penalty");
    for (String init : List.of("arrowhead", "koch")) {
      double freeCrossings = 0;
      double freeCoverage = 0;
      for (double penalty : new double[] {0, 0.07, 0.2}) {
        List<Curve> curves =
            LongStream.rangeClosed(1, seeds)
                .mapToObj(
                    seed ->
                        fit(
                            Map.of(
                                Model.SEED, seed, "init", init, "points", 6L, "penalty", penalty)))
                .toList();
        double crossings = curves.stream().mapToLong(Crossings::of).average().orElseThrow();
        double coverage =
            curves.stream().mapToDouble(CurveBenchmark::coverage).average().orElseThrow();
        if (penalty == 0) {
          freeCrossings = crossings;
          freeCoverage = coverage;
        }
        table.row(
            init,
            String.valueOf(penalty),
            crossings,
            Table.ratio(crossings, freeCrossings),
            coverage,
            Table.ratio(coverage, freeCoverage));
      }
    }
    return table;
  }

  private static Curve fit(Map<String, ?> values) {
    Problem problem =
        new Problem(MODEL.name(), SQUARE, null, null, ScoreRecipe.of(ScoreRecipe.DEFAULT_SIZE));
    Parameters parameters = Parameters.of(values);
    try (Fit fit = Fits.open(problem, parameters, Backends.cpu())) {
      IntStream.range(0, Fits.steps(problem, parameters)).forEach(fit::step);
      return (Curve) fit.result();
    }
  }

  /** The mean ink inside the square. */
  private static double coverage(Curve curve) {
    float[] drawn = CurveDrawing.picture(curve, SQUARE.size()).rgb();
    return IntStream.range(0, drawn.length)
        .filter(i -> SQUARE.rgb()[i] > 0.5)
        .mapToDouble(i -> drawn[i])
        .average()
        .orElseThrow();
  }

  private static Table costs() {
    Table table =
        new Table(
            "segments",
            "pixels",
            "segments x pixels, to first",
            "segments + pixels, to first",
            "ms",
            "to first");
    stepSeconds(6, 256);
    double first = stepSeconds(4, 64);
    for (int[] shape :
        new int[][] {{4, 64}, {6, 64}, {8, 64}, {4, 256}, {4, 1024}, {6, 256}, {8, 1024}}) {
      long segments = 1L << (2 * shape[0]);
      long pixels = (long) shape[1] * shape[1];
      double seconds = stepSeconds(shape[0], shape[1]);
      table.row(
          segments,
          pixels,
          Table.ratio((double) segments * (double) pixels, 256 * 4096),
          Table.ratio((double) (segments + pixels), 256 + 4096),
          1000 * seconds,
          Table.ratio(seconds, first));
    }
    return table;
  }

  private static double stepSeconds(int depth, int side) {
    Curve curve =
        new Curve(
            1,
            Rgba.BLACK,
            Rgba.WHITE,
            new Point(-0.9, 0.5),
            new Point(0.9, 0.5),
            FILLING,
            depth,
            4.0 / side,
            0);
    float[] blank = new float[side * side];
    float[] weights = new float[side * side];
    Arrays.fill(weights, 1);
    CurveObjective objective =
        new CurveObjective(
            curve, new Size(side, side), blank, weights, new CurveObjective.Penalties(1, 1));
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    int steps = 0;
    for (; clock.getCurrentThreadCpuTime() - start < LEAST_NANOS; steps++) {
      objective.at(FILLING, 2);
    }
    return (double) (clock.getCurrentThreadCpuTime() - start) / 1e9 / steps;
  }
}
