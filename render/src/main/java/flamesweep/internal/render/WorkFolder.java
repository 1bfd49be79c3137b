package flamesweep.internal.render;

import flamesweep.internal.render.scene.Watcher;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The folder beside the output that holds an unfinished render. One process has it at a time. */
final class WorkFolder implements AutoCloseable {
  static final String PREVIEW = "preview.png";

  private static final String LOCK = "lock";
  private static final String JOB = "job";
  private static final String SECONDS = "seconds";
  private static final String BANDS = "bands";
  private static final String STRIP = "strip";
  private static final String SKETCH = "sketch";
  private static final String NEXT = "next";

  /** Less work than this is dropped with a note when the settings change; more is not. */
  private static final double SECONDS_WORTH_KEEPING = 300;

  private final Path folder;
  private final FileChannel lock;
  private final long opened = System.nanoTime();
  private double earlierSeconds;
  private boolean wanted = true;

  /** Writes a file's bytes. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  WorkFolder(Output output) throws IOException {
    folder = Files.createDirectories(output.workFolder());
    lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock()) {
      lock.close();
      throw output.cannotWrite(
          "another render is writing it. Wait for that one, or choose another name.");
    }
  }

  /** Keeps what is here if it belongs to this job, and clears it if not. */
  void claim(String job, Output output, Watcher watcher) throws IOException {
    Path jobFile = folder.resolve(JOB);
    byte[] identity = job.getBytes(StandardCharsets.UTF_8);
    if (output.unfinished() == Output.Unfinished.RESUME && Files.exists(jobFile)) {
      if (Arrays.equals(Files.readAllBytes(jobFile), identity)) {
        earlierSeconds = savedSeconds();
        return;
      }
      refuseToLoseMuch(output, "with another flame, backend or settings");
      watcher.note(
          "Starting afresh: the unfinished render of "
              + output.file()
              + " had another flame, backend or settings.");
    }
    clear();
    publish(jobFile, out -> out.write(identity));
  }

  /** For saved work that this run cannot use, since it differs in this way. */
  void refuseToLoseMuch(Output output, String difference) throws IOException {
    double seconds = savedSeconds();
    if (seconds > SECONDS_WORTH_KEEPING) {
      throw output.cannotWrite(
          String.format(
              Locale.ROOT,
              "%s holds %.0f minutes of an unfinished render %s. Repeat that render's command to finish it, choose another name, or add --restart to drop it.",
              folder,
              seconds / 60,
              difference));
    }
  }

  Spool bands() throws IOException {
    return new Spool(folder.resolve(BANDS));
  }

  /** An empty spool for bands that are not final. */
  Spool sketch() throws IOException {
    dropSketch();
    return new Spool(folder.resolve(SKETCH));
  }

  void dropSketch() throws IOException {
    Files.deleteIfExists(folder.resolve(SKETCH));
  }

  Path stripFile() {
    return folder.resolve(STRIP);
  }

  void save(@Nullable Strip strip) throws IOException {
    if (strip == null || strip.histograms.isEmpty()) {
      Files.deleteIfExists(stripFile());
    } else {
      publish(stripFile(), out -> StripFile.write(strip, out));
    }
    double seconds = earlierSeconds + (System.nanoTime() - opened) / 1e9;
    publish(folder.resolve(SECONDS), out -> new DataOutputStream(out).writeDouble(seconds));
  }

  /** Writes a file here and then renames it, so that no reader ever sees a part of it. */
  void publish(Path file, Content content) throws IOException {
    Path next = folder.resolve(NEXT);
    try (FileChannel channel =
        FileChannel.open(
            next,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(false);
    } catch (IOException e) {
      Files.deleteIfExists(next);
      throw e;
    }
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Has {@link #close} remove the folder. */
  void discard() {
    wanted = false;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      if (!wanted) {
        clear();
        Files.deleteIfExists(folder.resolve(LOCK));
      }
    }
    if (!wanted) {
      // It stays if the user has put anything of their own in it.
      boolean unused = folder.toFile().delete();
    }
  }

  private void clear() throws IOException {
    for (String name : List.of(JOB, SECONDS, BANDS, STRIP, SKETCH, PREVIEW, NEXT)) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  private double savedSeconds() throws IOException {
    Path file = folder.resolve(SECONDS);
    return Files.exists(file) && Files.size(file) == Double.BYTES
        ? ByteBuffer.wrap(Files.readAllBytes(file)).getDouble()
        : 0;
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
