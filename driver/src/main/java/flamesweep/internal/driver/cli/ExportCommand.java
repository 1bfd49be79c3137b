package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.flame.curve.CurveSvg;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.store.files.Location;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write a flame to a file of its own.",
    footer = {"Example:", "  flamesweep export runs/first --rank 2 -o second.json"})
final class ExportCommand implements Runnable {
  /** Turns a scene into the text of one kind of file. */
  interface Exporter {
    /**
     * Tells {@code notes} what the file cannot hold.
     *
     * @throws InputException if this kind of scene has no such form
     */
    String export(Scene scene, Consumer<String> notes);
  }

  /** By the ending of the file's name. */
  private static final SortedMap<String, Exporter> EXPORTERS =
      new TreeMap<>(
          Map.of(
              ".json",
              ExportCommand::json,
              ".flame",
              Flam3Export::write,
              ".flam3",
              Flam3Export::write,
              ".svg",
              (scene, _) -> svg(scene)));

  @Spec CommandSpec spec;

  @Mixin SourceOptions source;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write; its ending chooses the format.")
  @Nullable URI output;

  @Override
  public void run() {
    Logging.skipLibraries();
    Location file = Location.of(Objects.requireNonNull(output));
    String name = file.name().toLowerCase(Locale.ROOT);
    Exporter exporter = EXPORTERS.get(name.substring(Math.max(0, name.lastIndexOf('.'))));
    if (exporter == null) {
      throw new InputException(
          "Cannot tell a format from the name "
              + Quoted.of(file.name())
              + ". End it in "
              + String.join(" or ", EXPORTERS.keySet())
              + "; for a picture, use 'flamesweep render'.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Source resolved = source.resolve(err);
    file.write(exporter.export(resolved.scene(), err::println).getBytes(StandardCharsets.UTF_8));
    spec.commandLine().getOut().println("Wrote " + resolved.description() + " to " + file);
  }

  private static String svg(Scene scene) {
    if (scene instanceof CurveScene drawn) {
      return CurveSvg.write(drawn.curve());
    }
    throw new InputException(
        "Only a curve can be written as SVG: a flame has no lines. For a picture, use 'flamesweep render'.");
  }

  /** Written anew, because we read edited files that a strict JSON reader would refuse. */
  private static String json(Scene scene, Consumer<String> notes) {
    String text =
        switch (scene) {
          case CurveScene drawn -> CurveJson.write(drawn.curve());
          case Flam3Scene file -> FlameJson.write(Flam3Import.toFlame(file, notes));
          default -> FlameJson.write(((FlameScene) scene).flame());
        };
    return text.strip() + "\n";
  }
}
