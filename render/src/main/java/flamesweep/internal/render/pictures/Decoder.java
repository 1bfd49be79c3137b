package flamesweep.internal.render.pictures;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Size;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/** Decodes with ImageIO, in as many bands as memory demands, and shrinks each band as it comes. */
final class Decoder {
  /** ImageIO reports these as warnings, and makes up the pixels. */
  private static final Pattern LOST_PIXELS =
      Pattern.compile(
          "(?i)premature end|truncated|bad huffman|instead of RST|nothing to decode|not implemented|unexpected end|unknown webp");

  private static final Pattern LOST_PROFILE =
      Pattern.compile("(?i)ignor.*(icc|profile)|(icc|profile).*ignor");

  static {
    // Under spark-submit, the registry may have been made before the application's jar was loaded.
    ImageIO.scanForPlugins();
  }

  private Decoder() {}

  static Shrunk decode(
      Format format, byte[] bytes, String name, int longestSide, long memory, Runnable onBadProfile)
      throws IOException {
    ImageReader reader =
        ImageIO.getImageReadersByFormatName(format.name().toLowerCase(Locale.ROOT)).next();
    List<String> warnings = new ArrayList<>();
    try {
      reader.addIIOReadWarningListener(
          (_, warning) -> {
            if (warnings.isEmpty() && LOST_PIXELS.matcher(warning).find()) {
              warnings.add(warning);
            } else if (LOST_PROFILE.matcher(warning).find()) {
              onBadProfile.run();
            }
          });
      reader.setInput(new PictureStream(format, bytes), false, true);
      Size size = new Size(reader.getWidth(0), reader.getHeight(0));
      refuseOverLimit(size, name);
      ImageTypeSpecifier raw = reader.getRawImageType(0);
      int bandRows = bandRows(format, size, raw, memory, name);
      Size wanted =
          size.longerSide() <= longestSide ? size : Size.withLongerSide(longestSide, size.aspect());
      Shrinker shrinker = null;
      for (int top = 0; top < size.height(); top += bandRows) {
        ImageReadParam request = request(format, reader, raw);
        if (bandRows < size.height()) {
          request.setSourceRegion(
              new Rectangle(0, top, size.width(), Math.min(bandRows, size.height() - top)));
        }
        BufferedImage band = reader.read(0, request);
        if (!warnings.isEmpty()) {
          throw new IOException(warnings.getFirst());
        }
        shrinker = shrinker != null ? shrinker : new Shrinker(size, wanted, band.getColorModel());
        shrinker.add(band, top);
      }
      return Objects.requireNonNull(shrinker).result();
    } finally {
      reader.dispose();
    }
  }

  /** Asks for the file's own numbers: converting colours is far cheaper after shrinking. */
  private static ImageReadParam request(Format format, ImageReader reader, ImageTypeSpecifier raw) {
    ImageReadParam request = reader.getDefaultReadParam();
    boolean converts = format == Format.JPEG || format == Format.WEBP || format == Format.TIFF;
    if (converts && hasProfile(raw)) {
      request.setDestinationType(raw);
    }
    return request;
  }

  private static boolean hasProfile(ImageTypeSpecifier raw) {
    ColorSpace space = raw.getColorModel().getColorSpace();
    return space instanceof ICC_ColorSpace && !Colors.isPlain(space);
  }

  private static void refuseOverLimit(Size size, String name) {
    if (size.pixels() > PictureReader.MAX_PIXELS || size.longerSide() > PictureReader.MAX_SIDE) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is %s pixels; the limit is %d megapixels, and %,d on a side. Save a smaller copy.",
              name,
              size,
              PictureReader.MAX_PIXELS / 1_000_000,
              PictureReader.MAX_SIDE));
    }
  }

  /** As few bands as fit, because most formats are decoded from the top for each. */
  private static int bandRows(
      Format format, Size size, ImageTypeSpecifier raw, long memory, String name) {
    long pixelBytes = Math.ceilDiv(raw.getColorModel().getPixelSize(), Byte.SIZE);
    if (format == Format.WEBP) {
      // Its decoder holds the whole picture, whatever part is asked for.
      if (size.pixels() * pixelBytes > memory / 2) {
        throw new InputException(
            name
                + " is a WebP picture of "
                + size
                + " pixels, too large for the memory that Java has. Save it smaller, or as PNG or JPEG.");
      }
      return size.height();
    }
    // The JPEG decoder holds a second copy of any but plain grey or RGB pixels.
    long copies =
        format == Format.JPEG && !Colors.isPlain(raw.getColorModel().getColorSpace()) ? 2 : 1;
    // A decoder may hold its last band while it makes the next, and both must fit the old
    // generation.
    long budget = Math.clamp(memory / 4, 1, 1 << 30);
    return (int)
        Math.ceilDiv(size.height(), Math.ceilDiv(size.pixels() * pixelBytes * copies, budget));
  }
}
