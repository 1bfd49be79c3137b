package flamesweep.internal.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.device.DeviceBackend;
import flamesweep.internal.kernels.device.Devices;
import flamesweep.internal.kernels.device.Meter;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** A training step and a render on the TornadoVM backend, against the CPU path and the recipe. */
final class DeviceBenchmark implements Benchmark {
  private static final Size PICTURE = new Size(1200, 800);
  private static final int FIT_SIZE = 48;
  private static final int BATCH = 1 << 24;

  @Option(names = "--seeds")
  int seeds = 12;

  @Option(names = "--steps")
  int steps = 10;

  @Option(names = "--render-samples")
  long renderSamples = 200_000_000;

  /** Some work's cost in seconds: by the clock, and of all this process's threads. */
  private record Cost(double wall, double processor) {
    static Cost of(Runnable work) {
      OperatingSystemMXBean system =
          (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
      long start = System.nanoTime();
      long used = system.getProcessCpuTime();
      work.run();
      return new Cost((System.nanoTime() - start) / 1e9, (system.getProcessCpuTime() - used) / 1e9);
    }
  }

  @Override
  public String name() {
    return "device";
  }

  @Override
  public String description() {
    return "a step of the paper's size and a render with TornadoVM [--steps N] [--seeds 12] [--render-samples N]";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {
    Flags.parse(this, arguments);
    Optional<String> absence = Devices.ofThisJvm().absence();
    if (absence.isPresent()) {
      out.printf("SKIPPED; this one runs as 'bin/benchmark device'. %s%n%n", absence.get());
      return;
    }
    Cost start = Cost.of(() -> Devices.ofThisJvm().choose(null, true));
    DeviceBackend device = Devices.ofThisJvm().choose(null, true);
    out.printf("%s. Compiling and the self-check took %.1f s.%n%n", device.device(), start.wall);

    Picture target = StepBenchmark.target();
    double stepSamples = (double) StepBenchmark.MODEL.layers * PaperCase.SAMPLES;
    double recipe = PaperRecipe.secondsAStep(StepBenchmark.MODEL, target, 3);
    Table speed =
        new Table(
            "work",
            "on",
            "million samples a second",
            "processor ns a sample",
            "against the recipe");
    speed.row(
        "step", "the paper's recipe", stepSamples / recipe / 1e6, 1e9 * recipe / stepSamples, "1x");
    Table shares =
        new Table("work", "in kernels, %", "in transfers, %", "launches and host, %", "KB moved");
    for (Backend backend : List.of(Backends.cpu(), device)) {
      String on = backend.equals(device) ? "the device" : "the CPU path, one thread";
      try (Fit fit = StepBenchmark.open(target, backend)) {
        Runnable train = () -> IntStream.range(1, 1 + steps).forEach(fit::step);
        IntStream.range(0, backend.equals(device) ? 1 : 30).forEach(_ -> fit.step(0));
        Cost step = Cost.of(train);
        speed.row(
            "step",
            on,
            steps * stepSamples / step.wall / 1e6,
            1e9 * step.processor / steps / stepSamples,
            Table.ratio(recipe, step.wall / steps));
        Layer layer = ((Flame) fit.result()).layers().getFirst();
        render(backend, layer, BATCH);
        Cost render = Cost.of(() -> render(backend, layer, renderSamples));
        speed.row(
            "render",
            on,
            renderSamples / render.wall / 1e6,
            1e9 * render.processor / renderSamples,
            "");
        if (backend.equals(device)) {
          profile(shares, "one step", device, train, steps);
          profile(shares, "the render", device, () -> render(device, layer, renderSamples), 1);
        }
      }
    }
    speed.print(out);
    shares.print(out);
    compareFits(device, target, out);
  }

  /** The two draw other samples, so they agree only over many seeds. */
  private void compareFits(Backend device, Picture target, PrintStream out) {
    Problem problem = new Problem(Models.DEFAULT, target, null, null, ScoreRecipe.of(FIT_SIZE));
    Table table = new Table("variations", "median loss, CPU path", "the device", "ratio");
    for (String variations : List.of("linear", "linear+spherical / swirl+julia")) {
      Parameters model =
          Parameters.of(
              Map.of(
                  "layers", 2L,
                  "generators", 8L,
                  "variations", variations,
                  "resolution", (long) FIT_SIZE,
                  "steps", 200L));
      double[] medians =
          Stream.of(Backends.cpu(), device)
              .mapToDouble(
                  backend ->
                      Table.median(
                          LongStream.rangeClosed(1, seeds)
                              .mapToDouble(
                                  seed ->
                                      Fits.score(problem, model.with(Model.SEED, seed), backend)
                                          .loss())
                              .toArray()))
              .toArray();
      table.row(variations, medians[0], medians[1], Table.ratio(medians[1], medians[0]));
    }
    out.printf("Trials of 2 x 8 generators at %d px, over %d seeds:%n%n", FIT_SIZE, seeds);
    table.print(out);
  }

  private static void render(Backend backend, Layer layer, long samples) {
    Histogram histogram = new Histogram(PICTURE.width(), PICTURE.height());
    backend.plotTogether(
        holding -> {
          for (long left = samples; left > 0; left -= BATCH) {
            holding.plot(
                layer, Viewport.whole(PICTURE), (int) Math.min(left, BATCH), left, histogram);
          }
        });
  }

  /** Apart from the timed run, since the profiler waits for each kernel. */
  private static void profile(
      Table table, String name, DeviceBackend device, Runnable work, int times) {
    Meter meter = new Meter();
    device.measure(meter);
    double nanos = 1e9 * Cost.of(work).wall;
    double kernels = 100 * meter.kernelNanos().doubleValue() / nanos;
    double transfers = 100 * meter.transferNanos().doubleValue() / nanos;
    table.row(
        name,
        kernels,
        transfers,
        100 - kernels - transfers,
        meter.bytesMoved().doubleValue() / times / 1024);
  }
}
