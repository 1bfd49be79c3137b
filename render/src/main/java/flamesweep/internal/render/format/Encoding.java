package flamesweep.internal.render.format;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.Ranges;
import java.util.stream.Collectors;

/**
 * How a picture is stored.
 *
 * @param depth bits a channel; 32 are floating point
 * @param jpegQuality from 1 to 100
 */
public record Encoding(Format format, int depth, double dpi, int jpegQuality) {
  public static final double DEFAULT_DPI = 300;
  public static final int DEFAULT_JPEG_QUALITY = 95;

  public Encoding {
    if (!format.depths().contains(depth)) {
      throw new InputException(
          format
              + " cannot hold "
              + depth
              + " bits a channel. Choose "
              + format.depths().stream()
                  .sorted()
                  .map(String::valueOf)
                  .collect(Collectors.joining(" or "))
              + ", or another format.");
    }
    Ranges.check("The DPI", dpi, 1, 65_535);
    Ranges.check("The JPEG quality", jpegQuality, 1, 100);
  }

  /** The usual encoding of the format. */
  public static Encoding of(Format format) {
    return new Encoding(format, format.depths().getFirst(), DEFAULT_DPI, DEFAULT_JPEG_QUALITY);
  }

  /** Refuses transparency where the format has none. */
  public void checkAlpha(boolean alpha) {
    if (alpha && format == Format.JPEG) {
      throw new InputException(
          "JPEG cannot hold a transparent background or layer files. Write a .png or .tif file.");
    }
  }

  /**
   * The encoder of one file.
   *
   * @param recipe what a PNG carries so that it can be rendered again
   */
  public Encoder encoder(Size size, boolean alpha, String recipe) {
    checkAlpha(alpha);
    Samples samples = new Samples(alpha ? 4 : 3, depth);
    return switch (format) {
      case PNG -> new PngEncoder(size, samples, dpi, recipe);
      case JPEG -> new JpegEncoder(size, dpi, jpegQuality);
      case TIFF -> new TiffEncoder(size, samples, dpi);
    };
  }
}
