package flamesweep.internal.render.format;

import flamesweep.internal.common.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The kinds of file that a render writes. */
public enum Format {
  PNG,
  JPEG,
  TIFF;

  /** The format that the file's extension names. */
  public static Format of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".png" -> PNG;
      case ".jpg", ".jpeg" -> JPEG;
      case ".tif", ".tiff" -> TIFF;
      default ->
          throw new InputException(
              "Cannot tell which format to write from the name "
                  + file
                  + ". End it in .png, .jpg or .tif.");
    };
  }

  /** The bits a channel that it can hold, the usual number first. */
  List<Integer> depths() {
    return switch (this) {
      case PNG -> List.of(8, 16);
      case JPEG -> List.of(8);
      case TIFF -> List.of(32, 16, 8);
    };
  }
}
