package flamesweep.internal.dashboards.renders;

import flamesweep.internal.common.InputException;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Recipe;
import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of one render: its record, its progress and, in the end, its picture. */
record JobFolder(Path path) {
  private static final String FILE = "job.json";
  private static final long FORMAT = 1;

  /**
   * What was requested, and what became of it.
   *
   * @param stem how the name of its download starts
   * @param created an instant, which tells it from an earlier render of the same number
   * @param error why it failed
   */
  record Entry(
      long trial,
      String stem,
      String extension,
      String created,
      Recipe recipe,
      RenderJob.State state,
      @Nullable String error) {
    Entry with(RenderJob.State next, @Nullable String reason) {
      return new Entry(trial, stem, extension, created, recipe, next, reason);
    }
  }

  long id() {
    return Long.parseLong(String.valueOf(path.getFileName()));
  }

  /** The picture appears only once it is whole. */
  Output output(Entry entry, Output.Unfinished unfinished) {
    Output usual = Output.of(path.resolve("trial-" + entry.trial() + "." + entry.extension()));
    return new Output(usual.file(), usual.encoding(), false, unfinished);
  }

  Path picture(Entry entry) {
    return output(entry, Output.Unfinished.RESUME).file();
  }

  /** Throws an {@link InputException} if the record is missing, damaged or of a later format. */
  Entry read() {
    Location file = Location.of(path.resolve(FILE));
    try {
      JsonFile json = JsonFile.parse(file.readAllBytes(Integer.MAX_VALUE));
      if (json.whole("format") > FORMAT) {
        throw new InputException(file + " is from a newer flamesweep.");
      }
      return new Entry(
          json.whole("trial"),
          // These end up in a header and a path.
          json.text("stem").replaceAll("[\"\\\\\\p{Cntrl}]", "_"),
          json.text("extension").equals("jpg") ? "jpg" : "png",
          Instant.parse(json.text("created")).toString(),
          Recipe.read(json.text("recipe")),
          RenderJob.State.valueOf(json.text("state").toUpperCase(Locale.ROOT)),
          json.has("error") ? json.text("error") : null);
    } catch (JsonFile.MalformedException | IllegalArgumentException | DateTimeException e) {
      throw new InputException(file + " is damaged.", e);
    }
  }

  /**
   * Does nothing once the folder is gone: making it again would block a new sweep from its place.
   */
  void write(Entry entry) {
    if (Files.isDirectory(path)) {
      Location.of(path.resolve(FILE))
          .write(
              new JsonFile()
                  .with("format", FORMAT)
                  .with("trial", entry.trial())
                  .with("stem", entry.stem())
                  .with("extension", entry.extension())
                  .with("created", entry.created())
                  .with("state", entry.state().text())
                  .with("error", entry.error())
                  .with("recipe", entry.recipe().toJson())
                  .toBytes());
    }
  }

  /** Held while the render waits or runs. Absent if another server of this sweep has it. */
  Optional<FileChannel> tryLock() {
    try {
      FileChannel channel =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (isLocked(channel)) {
        return Optional.of(channel);
      }
      channel.close();
      return Optional.empty();
    } catch (IOException e) {
      throw StoreException.writing(path, e);
    }
  }

  private static boolean isLocked(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  void deleteProgress(Entry entry) {
    deleteTree(output(entry, Output.Unfinished.RESUME).workFolder());
  }

  static void deleteTree(Path folder) {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.toList().reversed()) {
          Files.deleteIfExists(file);
        }
      } catch (IOException e) {
        throw StoreException.writing(folder, e);
      }
    }
  }
}
