package flamesweep.internal.render.pictures;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;

/** Reads a picture file as upright sRGB, whatever its name says it is. */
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
   * @param notes is told what the file holds that cannot be used
   * @throws InputException if the bytes are not a whole picture within the limits
   */
  public static RgbaPicture read(
      byte[] bytes, String name, int longestSide, Consumer<String> notes) {
    return read(bytes, name, longestSide, Runtime.getRuntime().maxMemory() - bytes.length, notes);
  }

  /** For pictures that no user chose: laid over {@code background}, with notes sent to the log. */
  public static Picture read(byte[] bytes, String name, Rgba background, int longestSide) {
    return read(
            bytes, name, longestSide, note -> LogManager.getLogger(PictureReader.class).warn(note))
        .over(background);
  }

  /** The result does not depend on {@code memory}, the bytes of heap that may be used. */
  static RgbaPicture read(
      byte[] bytes, String name, int longestSide, long memory, Consumer<String> notes) {
    Format format = Format.of(bytes, name);
    try {
      Container container = format.inspect(bytes);
      AtomicBoolean hasBadProfile = new AtomicBoolean();
      Runnable onBadProfile = () -> hasBadProfile.set(true);
      Shrunk shrunk =
          Decoder.decode(format, container.bytes(), name, longestSide, memory, onBadProfile);
      RgbaPicture stored = Colors.toPicture(shrunk, container.profile(), onBadProfile);
      if (hasBadProfile.get()) {
        notes.accept(
            "warning: "
                + name
                + " has a colour profile that is damaged or cannot be used. It is read as if it had none, so its colours may be off.");
      }
      return Orientation.upright(stored, container.orientation());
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
