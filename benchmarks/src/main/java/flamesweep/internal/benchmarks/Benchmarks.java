package flamesweep.internal.benchmarks;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What {@code bin/benchmark} runs. */
final class Benchmarks {
  static final List<Benchmark> ALL =
      List.of(
          // One a line, in the order in which "all" runs them.
          new StepBenchmark(),
          new DeviceBenchmark(),
          new DescentBenchmark(),
          new SettingsBenchmark(),
          new TableBenchmark(),
          new DashboardBenchmark(),
          new SizesBenchmark(),
          new RenderBenchmark(),
          new MotifBenchmark(),
          new FlameFileBenchmark(),
          new PrintBenchmark(),
          new CurveBenchmark(),
          new PixelOptimizerBenchmark(),
          new MinuteBenchmark(),
          new DefaultsBenchmark(),
          new RecoveryBenchmark(),
          new SearchBenchmark(),
          new HalvingBenchmark(),
          new SlowStartersBenchmark(),
          new BusyBenchmark(),
          new ScaleBenchmark(),
          new DriverBenchmark());

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Locale.setDefault(Locale.ROOT);
    if (args.length == 0 || args[0].equals("--help") || args[0].equals("-h")) {
      System.out.println("Usage: bin/benchmark NAME [ARGUMENTS], or bin/benchmark all\n");
      ALL.forEach(each -> System.out.printf("  %-16s %s%n", each.name(), each.description()));
      return;
    }
    try {
      for (Benchmark benchmark : args[0].equals("all") ? ALL : List.of(named(args[0]))) {
        System.out.printf(
            "## %s (%d cores, %s, Java %s)%n%n",
            benchmark.name(),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.arch"),
            Runtime.version());
        benchmark.run(List.of(args).subList(1, args.length), System.out);
      }
    } catch (InputException e) {
      System.err.println("error: " + e.getMessage());
      System.exit(2);
    }
  }

  /** The processor time that this thread has used. */
  static double threadSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** The clone's top folder. */
  static Path root() {
    return Path.of(System.getProperty("flamesweep.root", "."));
  }

  /** One of the pictures that the project draws itself. */
  static Path picture(String name) {
    return root().resolve("sweeps/pictures/" + name + ".png");
  }

  /**
   * A picture or flame that the project may not hold, from the folder of samples beside the clone.
   */
  static Path sample(String name) {
    String folder = System.getenv("FLAMESWEEP_SAMPLES");
    Path file = (folder == null ? root().resolve("../shared") : Path.of(folder)).resolve(name);
    if (!Files.exists(file)) {
      throw new InputException(
          file + " is missing. Set FLAMESWEEP_SAMPLES to a folder that holds " + name + ".");
    }
    return file;
  }

  private static Benchmark named(String name) {
    List<String> names = ALL.stream().map(Benchmark::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "There is no benchmark " + Quoted.of(name) + "." + Suggestions.didYouMean(name, names));
    }
    return ALL.get(names.indexOf(name));
  }
}
