package flamesweep.internal.benchmarks;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.io.FileUtils;

/**
 * Times {@code flamesweep serve} and its page in Chromium, on a small sweep and a large one. Every
 * row has made-up scores, and the flame and thumbnail of one real, small fit.
 */
final class DashboardBenchmark implements Benchmark {
  private static final int SCORE_SIZE = 96;
  private static final int STEPS = 40;
  private static final int RENDER_SIDE = 6000;

  /** Each is made once, on top of those before it, so that nothing is timed warm. */
  private static final List<String> CHANGES =
      List.of(
          "sort: 'learning_rate'",
          "sort: '-learning_rate'",
          "'max.loss': '0.9'",
          "sort: 'ssim'",
          "'min.generators': '8'",
          "group: 'generators'",
          "group: null, sort: '-trial'",
          "'max.learning_rate': '0.02'");

  /** Waits until a condition holds, and for the frame that shows it. */
  private static final String UNTIL =
      """
      const until = async (holds) => {
        do {
          await new Promise(requestAnimationFrame);
          const problem = document.querySelector('.notice:not([hidden]), .banner p, [data-state=failed]');
          if (problem) throw new Error(problem.textContent);
        } while (!holds());
        await new Promise(setTimeout);
        return performance.now();
      };
      const drawn = () => document.querySelector('main[aria-busy=false]');
      """;

  private static final String FIRST_SCREEN =
      UNTIL
          + """
      const pictures = () => [...document.querySelectorAll('.thumbnail:not(.poster) img')];
      const waiting = (image) => image.getBoundingClientRect().top < innerHeight && !image.matches('.loaded');
      return until(() => pictures().length > 0 && !pictures().some(waiting));
      """;

  private static final String CHANGE =
      UNTIL
          + """
      const { change } = await import('/page/core/address.js');
      const start = performance.now();
      change({ %s });
      return (await until(drawn)) - start;
      """;

  /** Orders a print, and waits for it and for the large picture. */
  private static final String RENDER =
      UNTIL
          + """
      await until(drawn);
      const form = document.querySelector('.render-form');
      form.elements.size.value = %d;
      form.elements.samples.value = 1e6;
      form.requestSubmit();
      return until(() => document.querySelectorAll('[data-state=done]').length === 2);
      """
              .formatted(RENDER_SIDE);

  @Override
  public String name() {
    return "dashboard";
  }

  @Override
  public String description() {
    return "[SMALL LARGE] start-up, first screen, sorting and memory of 'serve', by number of trials";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws Exception {
    List<String> sizes = arguments.isEmpty() ? List.of("100", "100000") : arguments;
    if (sizes.size() != 2) {
      throw new InputException("Give two numbers of trials, or none.");
    }
    Path picture = Benchmarks.root().resolve("sweeps/pictures/sunset.png");
    Problem problem =
        new Problem(
            Models.DEFAULT,
            PictureReader.read(
                Files.readAllBytes(picture),
                picture.toString(),
                Rgba.WHITE,
                Problem.MAX_TARGET_SIDE),
            null,
            null,
            ScoreRecipe.of(SCORE_SIZE));
    Outcome.Scored fit = fit(problem);
    List<Map<String, Double>> results = new ArrayList<>();
    for (String size : sizes) {
      Path folder = Files.createTempDirectory("flamesweep-dashboard");
      try (HeadlessChromium browser = new HeadlessChromium()) {
        MadeUpTable.write(
            folder,
            Math.toIntExact(Numbers.whole(size)),
            problem,
            fit.flame(),
            fit.score()::thumbnail);
        results.add(measure(folder, browser));
      } finally {
        FileUtils.deleteDirectory(folder.toFile());
      }
    }
    Table table = new Table("", sizes.getFirst() + " trials", sizes.getLast() + " trials", "ratio");
    results
        .getFirst()
        .forEach(
            (what, small) -> {
              double large = Objects.requireNonNull(results.getLast().get(what));
              table.row(what, small, large, Table.ratio(large, small));
            });
    table.print(out);
  }

  private static Outcome.Scored fit(Problem problem) {
    Origin origin = new Origin.Fresh();
    Parameters parameters =
        Models.named(problem.model())
            .complete(
                Parameters.of(
                    Map.of(
                        Model.SEED, 1L, Model.STEPS, (long) STEPS, "layers", 2L, "generators", 6L)),
                problem,
                origin);
    Outcome outcome =
        SliceRunner.run(
            problem,
            new Slice(new Trial(0, parameters, origin), null, STEPS, Slice.Scoring.FULL),
            Backends.cpu(),
            () -> false);
    if (outcome instanceof Outcome.Scored scored) {
      return scored;
    }
    throw new IllegalStateException("The fit ended as " + outcome);
  }

  private static Map<String, Double> measure(Path folder, HeadlessChromium browser)
      throws IOException, InterruptedException {
    Map<String, Double> results = new LinkedHashMap<>();
    ProcessBuilder command =
        new ProcessBuilder(
            Benchmarks.root().resolve("bin/flamesweep").toString(),
            "serve",
            folder.toString(),
            "--port",
            "0");
    long start = System.nanoTime();
    Process server = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      String url = server.inputReader().readLine();
      if (url == null) {
        throw new IOException("flamesweep serve did not start");
      }
      results.put("start, until the address is printed, ms", (System.nanoTime() - start) / 1e6);
      browser.open(url);
      results.put("first screen, opened at that instant, ms", browser.run(FIRST_SCREEN));
      results.put(
          "server's CPU time until then, ms",
          (double) server.info().totalCpuDuration().orElseThrow().toMillis());
      browser.open("about:blank");
      // The second page has other thumbnails, which no cache holds.
      browser.open(url + "?page=2");
      results.put("first screen from a running server, ms", browser.run(FIRST_SCREEN));
      double[] changes = new double[CHANGES.size()];
      for (int i = 0; i < changes.length; i++) {
        changes[i] = browser.run(CHANGE.formatted(CHANGES.get(i)));
      }
      results.put("sort or filter, median, ms", Table.median(changes));
      results.put("sort or filter, slowest, ms", DoubleStream.of(changes).max().orElseThrow());
      results.put(
          "hiding near-duplicates the first time, ms",
          browser.run(CHANGE.formatted("distinct: '1'")));
      results.put("charts, ms", browser.run(CHANGE.formatted("view: 'insights'")));
      results.put("server's peak memory, browsing, MB", peakMegabytes(server));
      browser.open(url + "?view=trial&trial=0");
      browser.run(RENDER);
      results.put("with a preview and a " + RENDER_SIDE + " px render, MB", peakMegabytes(server));
      browser.open("about:blank");
      return results;
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  /** Resident, as Linux counts it. The launcher's process has become the JVM. */
  private static double peakMegabytes(Process process) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .findFirst()
        .orElseThrow();
  }
}
