package flamesweep.internal.render.pictures;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a picture file as upright, opaque sRGB, whatever its name says it is. */
public final class PictureReader {
  /** The longest file that callers should load. */
  public static final long MAX_BYTES = 1_000_000_000;

  public static final long MAX_PIXELS = 200_000_000;
  public static final int MAX_SIDE = 1_000_000;

  private PictureReader() {}

  /**
   * Decodes a picture and shrinks it by area, if need be, to {@code longestSide}.
   *
   * @param name what messages call the file
   * @param background what transparent parts are laid over
   * @throws InputException if the bytes are not a whole picture within the limits
   */
  public static Picture read(byte[] bytes, String name, Rgba background, int longestSide) {
    return read(
        bytes, name, background, longestSide, Runtime.getRuntime().maxMemory() - bytes.length);
  }

  /** The result does not depend on {@code memory}, the bytes of heap that may be used. */
  static Picture read(byte[] bytes, String name, Rgba background, int longestSide, long memory) {
    Format format = Format.of(bytes, name);
    try {
      Container container = format.inspect(bytes);
      Shrunk shrunk = Decoder.decode(format, container.bytes(), name, longestSide, memory);
      return Orientation.upright(
          Colors.toPicture(shrunk, container.profile(), background, name), container.orientation());
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError e) {
      // The decoders throw whatever a damaged file happens to trip.
      boolean lacksGifTrailer = format == Format.GIF && bytes[bytes.length - 1] != ';';
      throw new InputException(
          name
              + (isCutOff(e) || lacksGifTrailer
                  ? " is cut off: the " + format + " file ends early. Copy or download it again."
                  : " is a damaged "
                      + format
                      + " file, or of a kind that cannot be read. Save it again as PNG or JPEG."),
          e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          name + " is damaged, or too large for the memory that Java has. Save it again, smaller.",
          e);
    }
  }

  private static boolean isCutOff(@Nullable Throwable failure) {
    return failure != null && (failure instanceof EOFException || isCutOff(failure.getCause()));
  }
}
