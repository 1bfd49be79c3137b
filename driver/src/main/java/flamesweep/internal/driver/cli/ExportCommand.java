package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.TextFiles;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.driver.render.Sources;
import flamesweep.internal.render.scene.ExportFormat;
import flamesweep.internal.render.scene.Watcher;
import flamesweep.internal.store.files.Location;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  /** A number, in group 1, or a run of letters. */
  private static final Pattern WORD =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)|\\p{L}+");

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
    SortedMap<String, ExportFormat> formats = ExportFormat.byEnding();
    ExportFormat format = formats.get(name.substring(Math.max(0, name.lastIndexOf('.'))));
    if (format == null) {
      throw new InputException(
          "Cannot tell a format from the name "
              + Quoted.of(file.name())
              + ". End it in "
              + String.join(" or ", formats.keySet())
              + "; for a picture, use 'flamesweep render'.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Source resolved = source.resolve(err);
    boolean inPlace = Overwrites.areSameFile(file, source.location());
    if (inPlace) {
      Overwrites.refuseSweepFile(file);
    } else {
      Overwrites.refuse(file, source.location());
    }
    String text;
    try (Progress progress = Progress.waiting("Exporting", err)) {
      text = format.write(resolved.scene(), watcherOf(progress));
    }
    if (inPlace && (resolved.recipe() != null || !holdsAllOf(text, file))) {
      throw Overwrites.replacesSource(file, source.location());
    }
    file.write(text.getBytes(StandardCharsets.UTF_8));
    spec.commandLine().getOut().println("Wrote " + resolved.description() + " to " + file);
  }

  /**
   * Whether only the layout differs: no other flame, comment or setting of the file is left out.
   */
  private static boolean holdsAllOf(String text, Location file) {
    Map<String, Long> kept = wordCounts(text);
    return wordCounts(TextFiles.decode(file.readAllBytes(Sources.MAX_FLAME_FILE_BYTES)))
        .entrySet()
        .stream()
        .allMatch(word -> kept.getOrDefault(word.getKey(), 0L) >= word.getValue());
  }

  private static Map<String, Long> wordCounts(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(
            word -> word.group(1) != null ? Double.valueOf(word.group(1)).toString() : word.group())
        .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
  }

  private static Watcher watcherOf(Progress progress) {
    return new Watcher() {
      @Override
      public void progress(double fraction, long samples) {
        progress.update(fraction, "");
      }

      @Override
      public void note(String message) {
        progress.println(message);
      }
    };
  }
}
