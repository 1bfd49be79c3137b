package flamesweep.internal.dashboards.renders;

import com.sun.management.OperatingSystemMXBean;
import flamesweep.internal.kernels.selection.BackendChoice;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** A JVM that runs {@link RenderMain}, with a heap for a print where the server's is kept small. */
final class RenderProcess {
  private static final Logger LOG = LogManager.getLogger(RenderProcess.class);

  /** The server's options that size and tune its heap, or attach a debugger to it. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-Xm[xsn].*|-XX:.*(GC$|RAM|HeapSize|NewSize).*|-XX:-UseTransparentHugePages|-agentlib:jdwp.*");

  private final Process process;

  RenderProcess(JobFolder folder, BackendChoice backend) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !NOT_INHERITED.matcher(option).matches())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-XX:+UseParallelGC",
            "-Xmx" + (heapBytes() >> 20) + "m",
            "--add-modules=jdk.incubator.vector",
            RenderMain.class.getName(),
            folder.path().toString(),
            backend.name()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    // Their options are among the inherited ones already.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    process = builder.start();
  }

  /** A third of the machine leaves room for a running sweep. A larger server heap raises it. */
  private static long heapBytes() {
    long machine =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return Math.max(machine / 3, Runtime.getRuntime().maxMemory());
  }

  /** Waits for its end, and returns the error that it reported. One that is killed reports none. */
  Optional<String> follow(DoubleConsumer progress) throws IOException {
    String error = null;
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(RenderMain.PROGRESS)) {
          progress.accept(Double.parseDouble(line.substring(RenderMain.PROGRESS.length())));
        } else if (line.startsWith(RenderMain.ERROR)) {
          error = line.substring(RenderMain.ERROR.length());
        } else if (!line.startsWith("WARNING: Using incubator modules")) {
          LOG.warn("A render's process says: {}", line);
        }
      }
    }
    return Optional.ofNullable(error);
  }

  /** Waits for its end. */
  int exitCode() {
    return process.onExit().join().exitValue();
  }

  /** Returns once it is dead, and so writes no more. */
  void kill() {
    // Through the handle, which leaves the streams open for the thread that follows it.
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
