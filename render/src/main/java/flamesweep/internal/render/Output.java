package flamesweep.internal.render;

import flamesweep.internal.common.InputException;
import flamesweep.internal.render.format.Encoding;
import flamesweep.internal.render.format.Format;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a render is written.
 *
 * @param layerFiles whether each layer also gets a transparent file of its own
 * @param unfinished what becomes of a render that is stopped
 */
public record Output(Path file, Encoding encoding, boolean layerFiles, Unfinished unfinished) {
  /** What becomes of a render that is stopped. */
  public enum Unfinished {
    /** Nothing is left of it. */
    DISCARD,
    /** It keeps a preview and its progress, and goes on from any that it finds. */
    RESUME,
    /** It keeps a preview and its progress, but starts from nothing. */
    RESTART
  }

  /** One file, in the format that its name says. */
  public static Output of(Path file) {
    return new Output(file, Encoding.of(Format.of(file)), false, Unfinished.DISCARD);
  }

  /** The picture so far, while the render runs. */
  public Path preview() {
    return workFolder().resolve(WorkFolder.PREVIEW);
  }

  /** Where a stopped render keeps the file that its picture so far has replaced. */
  public Path replaced() {
    return workFolder().resolve("replaced-" + name());
  }

  /** The file of a layer, which is counted from 0. */
  Path layerFile(int layer) {
    return file.resolveSibling(stem() + ".layer" + (layer + 1) + name().substring(stem().length()));
  }

  /** Every file that the finished render writes. */
  public List<Path> files(Scene scene, RenderSettings settings) {
    return Stream.concat(
            Stream.of(file),
            Job.of(scene, settings).layers().stream().filter(_ -> layerFiles).map(this::layerFile))
        .toList();
  }

  /** Holds the render's progress until it is finished. */
  public Path workFolder() {
    return file.resolveSibling(name() + ".unfinished");
  }

  /**
   * Finds out before the work what would stop the file being written.
   *
   * @throws InputException with the reason
   */
  public void checkWritable(RenderSettings settings) {
    encoding.checkAlpha(settings.transparent() || layerFiles);
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (Files.isDirectory(file)) {
      throw cannotWrite("it is a folder. Name a file inside it.");
    }
    if (!Files.isDirectory(folder)) {
      throw cannotWrite("there is no folder " + folder + ". Make it first.");
    }
    try {
      Path checked = Files.exists(file) && Files.isWritable(folder) ? file : folder;
      checked.getFileSystem().provider().checkAccess(checked, AccessMode.WRITE);
    } catch (AccessDeniedException e) {
      throw cannotWrite("you lack the permission. Choose another place.");
    } catch (IOException e) {
      throw cannotWrite(reason(e) + ". Choose another place.");
    }
  }

  /** The system's own words, such as "Read-only file system". */
  private static @Nullable String reason(IOException failure) {
    return failure instanceof FileSystemException named && named.getReason() != null
        ? named.getReason()
        : failure.getMessage();
  }

  InputException cannotWrite(String reason) {
    return new InputException("Cannot write " + file + ": " + reason);
  }

  private String name() {
    return String.valueOf(file.getFileName());
  }

  private String stem() {
    return name().replaceFirst("\\.[^.]*$", "");
  }
}
