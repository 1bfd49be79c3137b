package flamesweep.internal.store.files;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads pipes, which have no size, and remembers them, since they can be read only once. */
final class Pipes {
  /** By path, or by stream for standard input. */
  private static final Map<Object, byte[]> READ = new HashMap<>();

  private Pipes() {}

  static boolean isPipe(Path file) {
    return isStandardInput(file)
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  /**
   * Reads to the end.
   *
   * @throws InputException if that is beyond {@code maxBytes}, or what the heap allows
   */
  static synchronized byte[] read(Path pipe, long maxBytes) throws IOException {
    // Reading holds the bytes twice.
    int limit = Math.clamp(Math.min(maxBytes, Runtime.getRuntime().maxMemory() / 4), 0, 1 << 30);
    Object key = isStandardInput(pipe) ? System.in : pipe;
    byte[] bytes = READ.get(key);
    if (bytes == null && isStandardInput(pipe)) {
      bytes = System.in.readNBytes(limit + 1);
    } else if (bytes == null) {
      try (InputStream in = Files.newInputStream(pipe)) {
        bytes = in.readNBytes(limit + 1);
      }
    }
    if (bytes.length > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has over %,d bytes, which is the limit%s.",
              Location.of(pipe),
              limit,
              limit < maxBytes ? " for a pipe in this much memory. Save it to a file" : ""));
    }
    READ.put(key, bytes);
    return bytes;
  }

  private static boolean isStandardInput(Path file) {
    return Locations.of(file).equals(Locations.STANDARD_INPUT);
  }
}
