package flamesweep.internal.driver.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A process that a test started, with all that it prints in a file. Closing kills it. */
final class Spawned implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("flamesweep.root"));
  static final Path LIB = ROOT.resolve("driver/target");
  static final Path JAR = LIB.resolve("flamesweep.jar");
  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /** Most of a short JVM's cost is loading classes and optimizing them, so these skip both. */
  private static final Path CLASS_ARCHIVE = LIB.resolve("fault-tests.jsa");

  private static final String USE_ARCHIVE = "-XX:SharedArchiveFile=" + CLASS_ARCHIVE;
  private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

  private final Process process;
  private final Path output;

  /** Something to wait for. */
  interface Condition {
    boolean holds() throws Exception;
  }

  Spawned(Path folder, List<?> command) throws IOException {
    this(folder, command, QUICK_JIT, USE_ARCHIVE);
  }

  /**
   * {@code everyJvm} reaches Spark's own children too; {@code launcher} only {@code
   * bin/flamesweep}.
   */
  private Spawned(Path folder, List<?> command, String everyJvm, String launcher)
      throws IOException {
    output = Files.createTempFile(Files.createDirectories(folder), "output-", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.resolve("spark-local").toString(),
                "SPARK_HOME",
                LIB.resolve("spark").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_TOOL_OPTIONS",
                everyJvm,
                "FLAMESWEEP_JAVA_OPTS",
                launcher,
                "FLAMESWEEP_NO_BUILD",
                "1"));
    // Where there is a PoCL, it stands in for two GPUs.
    builder
        .environment()
        .putAll(
            Map.of(
                "POCL_DEVICES", "pthread pthread",
                "POCL_MAX_PTHREAD_COUNT", "1",
                "FLAMESWEEP_ANY_DEVICE", "1"));
    process = builder.start();
  }

  static Spawned flamesweep(Path folder, Object... arguments) throws IOException {
    return new Spawned(folder, launcher(arguments));
  }

  /**
   * With its vector code interpreted, which gives the same bits many times slower. Rows reach the
   * disk seconds late, and at the usual speed a small sweep may be over by then.
   */
  static Spawned slowFlamesweep(Path folder, Object... arguments) throws IOException {
    return new Spawned(
        folder,
        launcher(arguments),
        QUICK_JIT,
        USE_ARCHIVE
            + " -XX:CompileCommand=quiet -XX:CompileCommand=exclude,jdk.incubator.vector.*::*");
  }

  /** With the whole JIT, as users run it. It leaves its classes archived for the later ones. */
  static Spawned optimizedFlamesweep(Path folder, Object... arguments) throws IOException {
    return new Spawned(
        folder, launcher(arguments), "", "-XX:+AutoCreateSharedArchive " + USE_ARCHIVE);
  }

  private static List<Object> launcher(Object... arguments) {
    return Stream.concat(Stream.of(ROOT.resolve("bin/flamesweep")), Stream.of(arguments)).toList();
  }

  /** A JVM with the application, the bundled Spark and {@code more} on its class path. */
  static Spawned java(Path folder, List<Path> more, Object... arguments) throws IOException {
    String classPath =
        Stream.concat(Stream.of(JAR, LIB.resolve("spark/jars/*")), more.stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + LIB.resolve("jvm.options"),
            USE_ARCHIVE,
            "-cp",
            classPath);
    return new Spawned(folder, Stream.concat(java, Stream.of(arguments)).toList());
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Waits for the end, which must come with this exit code, and returns the output. */
  String ends(int exitCode) throws Exception {
    boolean ended = process.waitFor(PATIENCE);
    if (!ended) {
      close();
    }
    assertThat(ended).as("it ended in time, after: %s", output()).isTrue();
    assertThat(process.exitValue()).as("the exit code after: %s", output()).isEqualTo(exitCode);
    return output();
  }

  /** Waits for the condition, which must come to hold while the process runs. */
  void await(String what, Condition condition) throws Exception {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.holds()) {
      boolean hopeless = process.waitFor(Duration.ofMillis(50)) || System.nanoTime() > end;
      assertThat(!hopeless || condition.holds()).as("%s, after: %s", what, output()).isTrue();
    }
  }

  void awaitOutput(String text) throws Exception {
    await("'" + text + "' is printed", () -> output().contains(text));
  }

  /** As {@code kill -9}, for its children too. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
