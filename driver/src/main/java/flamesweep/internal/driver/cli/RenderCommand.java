package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.driver.render.SparkPlotter;
import flamesweep.internal.driver.spark.GpuScheduling;
import flamesweep.internal.driver.spark.StopSignal;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.RenderPlan;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.format.Format;
import flamesweep.internal.render.scene.Ranges;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.store.files.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "render",
    description = {
      "Render a flame at any size.",
      "Ctrl-C leaves the picture so far, and the same command goes on from there."
    },
    footer = {
      "Example:",
      "  flamesweep render runs/first -o flame.png",
      "  flamesweep render runs/first --size 60x90cm --proof -o proof.png",
      "  flamesweep render proof.png -o print.tif"
    })
final class RenderCommand implements Callable<Integer> {
  private static final int INTERRUPTED = 130;
  private static final int MAX_THREADS = 1024;

  /** The picture so far of a large print takes a while to write. */
  private static final Duration TIME_TO_STOP = Duration.ofMinutes(30);

  @Spec CommandSpec command;
  @Mixin SourceOptions sourceOptions;
  @Mixin OutputOptions outputOptions;
  @Mixin PictureOptions pictureOptions;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads work on this machine (default: one a core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto, cpu or tornado (default: auto).")
  BackendChoice backend = BackendChoice.AUTO;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Draw the samples on this Spark cluster, such as spark://host:7077.")
  @Nullable String master;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = command.commandLine().getErr();
    Ranges.check("--threads", threads, 1, MAX_THREADS);
    Source source = sourceOptions.resolve(err);
    Output output = outputOptions.resolve(source);
    double dpi = output.encoding().dpi();
    RenderSettings settings = pictureOptions.resolve(source, dpi);
    refuseOverwrites(source, settings, output);
    output.checkWritable(settings);
    pictureOptions.notes(source.scene(), settings, dpi).forEach(err::println);
    boolean distributed = master != null || Boolean.getBoolean("SPARK_SUBMIT");
    boolean hasKernels = settings.style().apply(source.scene()) instanceof SampledScene;
    if (!hasKernels && backend == BackendChoice.TORNADO) {
      throw new InputException(
          "Only flames have kernels for a GPU, and only in the standard style. Draw this with --backend cpu.");
    }
    BackendChoice choice = hasKernels ? backend : BackendChoice.CPU;
    GpuScheduling.configure(choice, master);
    // On a cluster, the driver only paints, and need not have the executors' device.
    Backends.Selection selection = Backends.select(distributed ? BackendChoice.CPU : choice, null);
    Renderer renderer = new Renderer(selection.backend(), threads, Renderer.mostOfTheHeap());
    // A plan with no samples is for a scene that a cluster cannot help with.
    if (renderer.plan(source.scene(), settings).samples() == 0 || !distributed) {
      if (distributed) {
        err.println(
            "This picture is not made of samples that can be shared out, so Spark is not used.");
      }
      return render(
          renderer,
          source,
          settings,
          output,
          count(threads, "thread")
              + ", backend "
              + selection.backend().name()
              + ": "
              + (choice == backend
                  ? selection.reason()
                  : "this kind of picture has no GPU kernels"));
    }
    Path log = Files.createTempFile("flamesweep-render-", ".log");
    Logging.toFile(log);
    err.println("Spark's log is " + log + ".");
    try (SparkPlotter plotter =
        SparkPlotter.connect(
            "render " + output.file().getFileName(),
            master,
            source.scene().source(),
            settings.style(),
            choice,
            err::println)) {
      return render(
          renderer.on(plotter),
          source,
          settings,
          output,
          count(plotter.parallelism(), "Spark task")
              + " at a time, backend "
              + plotter.backendName());
    }
  }

  private void refuseOverwrites(Source source, RenderSettings settings, Output output) {
    // A rendered PNG may be rendered again in place, since the new one carries its flame.
    boolean keepsFlame = source.recipe() != null && output.encoding().format() == Format.PNG;
    for (Path file : output.files(source.scene(), settings)) {
      Location written = Location.of(file);
      if (keepsFlame && file.equals(output.file())) {
        Overwrites.refuseSweepFile(written);
      } else {
        Overwrites.refuse(written, sourceOptions.location());
      }
    }
  }

  private int render(
      Renderer renderer, Source source, RenderSettings settings, Output output, String workers) {
    PrintWriter err = command.commandLine().getErr();
    RenderPlan plan = renderer.plan(source.scene(), settings);
    String samples =
        plan.samples() == 0
            ? ""
            : String.format(
                Locale.ROOT,
                ", %s of %,d samples",
                count(settings.layer() == null ? source.scene().layers() : 1, "layer"),
                settings.samples());
    err.println(
        "Rendering "
            + source.description()
            + " at "
            + settings.size()
            + samples
            + (plan.supersample() > 1 ? ", supersampled " + plan.supersample() + "x" : "")
            + ".");
    err.println("Using " + workers + (workers.endsWith(".") ? "" : "."));
    err.println(
        "It needs "
            + renderer
                .estimate(source.scene(), settings)
                .map(time -> "about " + Durations.show(time) + " and ")
                .orElse("")
            + Math.ceilDiv(plan.bytes(), 1 << 20)
            + " MB of memory"
            + (plan.samples() > 0 && plan.strips() > 1
                ? ", in " + plan.strips() + " strips that each draw all the samples"
                : "")
            + ". While it lasts, "
            + output.preview()
            + " shows it.");
    try (StopSignal stop = new StopSignal(TIME_TO_STOP)) {
      boolean finished;
      try (Progress progress = Progress.start("Rendering", err)) {
        finished =
            renderer.write(
                source.scene(), settings, output, new RenderProgress(progress, stop::isRaised));
      }
      if (!finished) {
        err.println(
            "Stopped. "
                + output.file()
                + " holds the picture so far"
                + (Files.exists(output.replaced())
                    ? ", and what it held before is " + output.replaced()
                    : "")
                + ". Run the same command again to go on, or delete "
                + output.workFolder()
                + ".");
        err.flush();
        return INTERRUPTED;
      }
      output.files(source.scene(), settings).forEach(command.commandLine().getOut()::println);
      return 0;
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
