package flamesweep.internal.benchmarks;

import com.sun.management.ThreadMXBean;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.List;

/** One training step of the paper's size, against the paper's recipe. */
final class StepBenchmark implements Benchmark {
  static final PaperCase MODEL = PaperCase.WISTERIA;
  private static final int ROUNDS = 3;
  private static final int STEPS = 40;

  @Override
  public String name() {
    return "step";
  }

  @Override
  public String description() {
    return "a training step of 4 linear layers of 24 at 200 x 200, against the paper's recipe";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {

    Picture target = target();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double samples = (double) MODEL.layers * PaperCase.SAMPLES;
    Table table =
        new Table("round", "recipe, ns a sample", "ours", "ratio", "bytes allocated a step");
    long heapBefore = usedHeap();
    try (Fit fit = open(target, Backends.cpu())) {
      int step = 0;
      while (step < 2 * STEPS) {
        fit.step(step++);
      }
      for (int round = 1; round <= ROUNDS; round++) {
        double recipe = PaperRecipe.secondsAStep(MODEL, target, 5);
        long start = thread.getCurrentThreadCpuTime();
        long allocated = thread.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < STEPS; i++) {
          fit.step(step++);
        }
        allocated = thread.getCurrentThreadAllocatedBytes() - allocated;
        double ours = (thread.getCurrentThreadCpuTime() - start) / 1e9 / STEPS;
        table.row(
            round,
            1e9 * recipe / samples,
            1e9 * ours / samples,
            Table.ratio(recipe, ours),
            allocated / STEPS);
      }
      table.print(out);
      out.printf(
          "The trial holds %.1f MB of heap, on %s.%n%n",
          (usedHeap() - heapBefore) / 1e6, Backends.cpu().device());
    }
  }

  static Picture target() throws IOException {
    return PaperCase.square(Benchmarks.picture("sunset"));
  }

  /** A trial whose every step has the paper's size. */
  static Fit open(Picture target, Backend backend) {
    Parameters parameters =
        Parameters.of(MODEL.model())
            .with("seed", 1L)
            .with("resolution", 200L)
            .with("start_resolution", 200L)
            .with("supersample", 1L)
            .with("samples", (long) PaperCase.SAMPLES)
            .with("steps", 2000L);
    return Fits.open(MODEL.problem(target), parameters, backend);
  }

  private static long usedHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
