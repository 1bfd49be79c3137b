package flamesweep.internal.store.files;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file or folder: a local path, or any Hadoop URI. No character in it is a pattern. */
public final class Location {
  private final URI uri;
  private final @Nullable Path path;

  private Location(URI uri, @Nullable Path path) {
    this.uri = uri;
    this.path = path;
  }

  public static Location of(Path path) {
    return new Location(Locations.of(path), path.toAbsolutePath().normalize());
  }

  /** Takes an absolute URI, as {@link Locations} makes them. */
  public static Location of(URI uri) {
    return Locations.isLocal(uri)
        ? of(Locations.localPath(uri.getPath()))
        : new Location(uri, null);
  }

  /** Reads what a user typed. */
  public static Location parse(String text) {
    return of(Locations.parse(text));
  }

  /** Absolute. */
  public URI uri() {
    return uri;
  }

  /** Absent for a remote location. */
  public Optional<Path> localPath() {
    return Optional.ofNullable(path);
  }

  /** The last part of the path. */
  public String name() {
    return Locations.fileName(uri);
  }

  public Storage storage() {
    return path != null ? new LocalStorage(path) : new HadoopStorage(uri);
  }

  public boolean exists() {
    return entry().isPresent();
  }

  /**
   * Whether it is standard input or another stream, which only {@link #readAllBytes} can read
   * twice.
   */
  public boolean isPipe() {
    return path != null && Pipes.isPipe(path);
  }

  public boolean isFolder() {
    return entry().filter(Storage.Entry::folder).isPresent();
  }

  /**
   * Reads a file that the user named.
   *
   * @throws InputException if it is missing, unreadable, a folder, or longer than {@code maxBytes}
   *     or the heap allows
   */
  public byte[] readAllBytes(long maxBytes) {
    if (path != null && isPipe()) {
      try {
        return Pipes.read(path, maxBytes);
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    Storage.Entry file =
        entry().orElseThrow(() -> new InputException("There is no file " + this + "."));
    if (file.folder()) {
      throw new InputException(this + " is a folder. Name a file.");
    }
    if (file.size() > maxBytes) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%s has %,d bytes; the limit is %,d.", this, file.size(), maxBytes));
    }
    if (file.size() > Runtime.getRuntime().maxMemory() / 2) {
      throw new InputException(
          this
              + " is too large for Java's memory. Give it more, as in FLAMESWEEP_JAVA_OPTS=-Xmx8g.");
    }
    try {
      return storage().read("");
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /**
   * Writes a file that the user named, such that an older one is never left half overwritten.
   *
   * @throws InputException if it cannot be written there
   */
  public void write(byte[] bytes) {
    if (isFolder()) {
      throw new InputException(this + " is a folder. Name a file.");
    }
    try {
      storage().publish("", bytes);
    } catch (FileSystemException e) {
      throw new InputException(String.valueOf(StoreException.writing(this, e).getMessage()), e);
    } catch (IOException e) {
      throw StoreException.writing(this, e);
    }
  }

  private Optional<Storage.Entry> entry() {
    try {
      return storage().find("");
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private InputException unreadable(IOException cause) {
    return new InputException(
        String.valueOf(StoreException.reading(this, cause).getMessage()), cause);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that && uri.equals(that.uri);
  }

  @Override
  public int hashCode() {
    return uri.hashCode();
  }

  /** As the user would type it. */
  @Override
  public String toString() {
    return Locations.show(uri);
  }
}
