package flamesweep.internal.driver.cli;

import flamesweep.internal.driver.render.Source;
import flamesweep.internal.driver.render.Sources;
import flamesweep.internal.store.files.Location;
import java.io.PrintWriter;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flame that a command works on. */
final class SourceOptions {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description =
          "A sweep's folder, a flame file, a PNG that 'render' wrote, or - for standard input.")
  URI source;

  @Option(
      names = "--rank",
      paramLabel = "N",
      description = "The sweep's Nth best trial (default: 1).")
  @Nullable Integer rank;

  @Option(names = "--trial", paramLabel = "ID", description = "The sweep's trial with this id.")
  @Nullable Long trial;

  @Option(
      names = "--motif",
      paramLabel = "NAME",
      description =
          "The sweep's best trial with this motif; none is the painted look. --rank then counts among those.")
  @Nullable String motif;

  @Option(
      names = "--flame",
      paramLabel = "N|NAME",
      description = "Which flame of a file that holds several (default: the first).")
  @Nullable String flame;

  @Option(
      names = "--ignore-unsupported",
      description = "Leave out the parts of a .flame file that cannot be drawn.")
  boolean ignoreUnsupported;

  @Mixin CurveOptions curve;

  Location location() {
    return Location.of(source);
  }

  /** Opens it, and prints what the user should know about it. */
  Source resolve(PrintWriter err) {
    Source resolved;
    try (Progress _ = Progress.waiting("Reading", err)) {
      resolved = Sources.resolve(source, rank, trial, motif, flame, ignoreUnsupported);
    }
    resolved.notes().forEach(err::println);
    return curve.applyTo(resolved);
  }
}
