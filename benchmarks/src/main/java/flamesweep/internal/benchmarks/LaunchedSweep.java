package flamesweep.internal.benchmarks;

import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A sweep in a temporary folder, run through the launcher as a user runs it. */
final class LaunchedSweep implements AutoCloseable {
  static final Path PICTURE = Benchmarks.picture("sunset");

  private final Path folder = Files.createTempDirectory("flamesweep-benchmark");
  private final Path out = folder.resolve("out");
  private final List<Object> source;

  /** A spec that names no target, on the usual picture. */
  LaunchedSweep(String specText) throws IOException {
    this(specText, PICTURE);
  }

  LaunchedSweep(String specText, Path picture) throws IOException {
    Path spec = Files.writeString(folder.resolve("benchmark.yaml"), specText);
    source = List.of(spec, "--target", picture.toAbsolutePath());
  }

  /** The painted sweep that {@code run} chooses for a picture. */
  LaunchedSweep(Path picture, int seconds) throws IOException {
    source = List.of(picture, "--time", seconds + "s", "--motif", "none");
  }

  Process start(String master, String javaOptions) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("run", "--out", out));
    arguments.addAll(source);
    arguments.addAll(List.of("--master", master, "--backend", "cpu"));
    return launch(javaOptions, arguments.toArray());
  }

  /** Runs it on all cores, and returns the seconds that the command took. */
  double run() throws IOException, InterruptedException {
    long start = System.nanoTime();
    await(start("local[*]", ""));
    return (System.nanoTime() - start) / 1e9;
  }

  /** The winner, as {@code render} draws it by default. It lasts as long as this sweep. */
  Path render(String size, long samples, String javaOptions)
      throws IOException, InterruptedException {
    Path picture = folder.resolve("winner.png");
    await(launch(javaOptions, "render", out, "--size", size, "--samples", samples, "-o", picture));
    return picture;
  }

  double bestLoss() {
    return rows().stream()
        .filter(row -> row.state() == TrialState.COMPLETE)
        .mapToDouble(row -> Objects.requireNonNull(row.loss()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  double secondsOfTop() throws IOException, InterruptedException {
    long start = System.nanoTime();
    await(launch("", "top", out));
    return (System.nanoTime() - start) / 1e9;
  }

  void await(Process process) throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException("flamesweep failed:\n" + Files.readString(folder.resolve("output")));
    }
  }

  List<TrialRow> rows() {
    return SweepFolder.open(Location.of(out)).trials().table().rows();
  }

  long files() throws IOException {
    try (Stream<Path> files = Files.list(out.resolve("trials"))) {
      return files.count();
    }
  }

  /** From the first trial's start to the last one's end. */
  static double span(List<TrialRow> rows) {
    return rows.stream().mapToDouble(TrialRow::elapsed).max().orElseThrow()
        - rows.stream()
            .mapToDouble(row -> row.elapsed() - row.cost().seconds())
            .min()
            .orElseThrow();
  }

  private Process launch(String javaOptions, Object... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(Benchmarks.root().resolve("bin/flamesweep")), Stream.of(arguments))
                .map(Object::toString)
                .toList());
    builder.environment().put("FLAMESWEEP_NO_BUILD", "1");
    builder.environment().put("FLAMESWEEP_JAVA_OPTS", javaOptions);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start();
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
