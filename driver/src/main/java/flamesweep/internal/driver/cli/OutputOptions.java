package flamesweep.internal.driver.cli;

import static java.util.Objects.requireNonNullElse;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Recipe;
import flamesweep.internal.render.format.Encoding;
import flamesweep.internal.render.format.Format;
import flamesweep.internal.store.files.Location;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code render} that decide its files. */
final class OutputOptions {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "OUT",
      required = true,
      description = "The picture to write: .png, .jpg or .tif.")
  String out = "";

  @Option(
      names = "--depth",
      paramLabel = "BITS",
      description =
          "Bits a channel: 8 (default) or 16 for PNG; 8, 16 or 32 (floating point, default) for TIFF.")
  @Nullable Integer depth;

  @Option(
      names = "--dpi",
      paramLabel = "N",
      description = "The pixels an inch, for a size in cm, mm or in. The file records it (default: 300).")
  @Nullable Double dpi;

  @Option(names = "--jpeg-quality", paramLabel = "N", description = "From 1 to 100 (default: 95).")
  int jpegQuality = Encoding.DEFAULT_JPEG_QUALITY;

  @Option(
      names = "--layers",
      description = "Also write each layer as a transparent file: OUT.layer1.png and so on.")
  boolean layers;

  @Option(
      names = "--restart",
      description = "Drop any unfinished render of OUT instead of going on with it.")
  boolean restart;

  Output resolve(Source source) {
    Path file =
        Location.parse(out)
            .localPath()
            .orElseThrow(
                () ->
                    new InputException(
                        "A render is written to a local file, not to "
                            + out
                            + ". Write it here, then copy it."));
    Encoding usual = Encoding.of(Format.of(file));
    Recipe earlier = source.recipe();
    int usualDepth =
        earlier != null && usual.format() == Format.PNG ? earlier.depth() : usual.depth();
    Encoding encoding =
        new Encoding(
            usual.format(),
            requireNonNullElse(depth, usualDepth),
            requireNonNullElse(dpi, earlier != null ? earlier.dpi() : usual.dpi()),
            jpegQuality);
    return new Output(
        file, encoding, layers, restart ? Output.Unfinished.RESTART : Output.Unfinished.RESUME);
  }
}
