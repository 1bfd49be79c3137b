package flamesweep.internal.render.pictures;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import flamesweep.internal.common.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The kinds of file that can be read, told by their first bytes. */
enum Format {
  JPEG("\\xff\\xd8\\xff"),
  PNG("\\x89PNG\\r\\n\\x1a\\n"),
  WEBP("RIFF....WEBP"),
  GIF("GIF8[79]a"),
  BMP("BM.{12}.\\x00\\x00\\x00"),
  TIFF("II[*+]\\x00|MM\\x00[*+]");

  private static final int HEAD_BYTES = 512;

  /** What people take for pictures, and what to tell them. The first that matches counts. */
  private static final List<Map.Entry<String, String>> UNREADABLE =
      List.of(
          Map.entry(
              "....ftyp.{0,40}avi[fs]",
              convert("an AVIF picture", "magick picture.avif picture.png")),
          Map.entry(
              "....ftyp(hei[cxms]|hev[cx]|m[is]f1)",
              convert("a HEIC picture", "magick picture.heic picture.jpg")),
          Map.entry(
              "\\xff\\x0a|....JXL ", convert("a JPEG XL picture", "djxl picture.jxl picture.png")),
          Map.entry("8BPS", convert("a Photoshop document", "magick 'picture.psd[0]' picture.png")),
          Map.entry(
              "%PDF", convert("a PDF document", "pdftoppm -png -singlefile picture.pdf picture")),
          Map.entry(
              "(?i).*<(!doctype )?html",
              "is a web page, not a picture. Save the picture itself from the browser."),
          Map.entry(".*<svg", convert("an SVG drawing", "magick picture.svg picture.png")),
          Map.entry(
              "version https://git-lfs",
              "is a Git LFS pointer, not a picture. Run 'git lfs pull'."),
          Map.entry("\\z", "is empty. Copy or download it again."));

  private final String signature;

  Format(String signature) {
    this.signature = signature;
  }

  static Format of(byte[] bytes, String name) {
    String head =
        new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    for (Format format : values()) {
      if (starts(head, format.signature)) {
        return format;
      }
    }
    throw new InputException(
        name
            + " "
            + UNREADABLE.stream()
                .filter(kind -> starts(head, kind.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(
                    "is not a picture that can be read. Save it as PNG, JPEG, WebP, GIF, BMP or TIFF."));
  }

  private static boolean starts(String head, String signature) {
    return Pattern.compile(signature, Pattern.DOTALL).matcher(head).lookingAt();
  }

  private static String convert(String kind, String command) {
    return "is "
        + kind
        + ", which cannot be read. Export it as PNG or JPEG, or convert it: "
        + command;
  }

  /**
   * Throws {@link EOFException} for a file that is cut off, which a decoder might fill with grey.
   */
  Container inspect(byte[] bytes) throws IOException {
    return switch (this) {
      case JPEG -> JpegSegments.inspect(bytes);
      case PNG -> PngChunks.inspect(bytes);
      case WEBP -> WebpChunks.inspect(bytes);
      case TIFF -> TiffTags.inspect(bytes);
      case BMP -> BmpHeader.inspect(bytes);
      case GIF -> new Container(bytes, Orientation.UPRIGHT, null);
    };
  }

  @Override
  public String toString() {
    return this == WEBP ? "WebP" : name();
  }
}
