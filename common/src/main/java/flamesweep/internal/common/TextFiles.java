package flamesweep.internal.common;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decodes text files as editors really save them. Every reader of users' text goes through it. */
public final class TextFiles {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Long runs of accents, bytes that have no letter, and UTF-8's pairs. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("\\P{ASCII}{4}|\\x{fffd}|[ÂÃ][\\xa1-\\xbf]");

  private TextFiles() {}

  /**
   * Returns the text with no byte-order mark and with {@code \n} ending its lines. UTF-16 and
   * UTF-32 are known by their mark or their zero bytes; what is not valid UTF-8 is Windows-1252.
   *
   * @throws InputException if the bytes are not text
   */
  public static String decode(byte[] bytes) {
    String text = characters(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InputException("This is not a text file.");
    }
    // Joining files leaves a mark wherever one of them began.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Whether {@link #decode} took the file for Windows-1252, and this part of its text belies it.
   */
  public static boolean isMisread(byte[] file, String part) {
    return NOT_WESTERN.matcher(part).find()
        && !characters(file).equals(new String(file, unicodeForm(file)));
  }

  private static String characters(byte[] bytes) {
    Charset charset = unicodeForm(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (charset.equals(StandardCharsets.UTF_8) && !startsWith(bytes, 0xef, 0xbb, 0xbf)) {
        return new String(bytes, WINDOWS_1252);
      }
      throw new InputException(
          "This starts like " + charset + " text, but is cut off or not text. Save it as UTF-8.",
          e);
    }
  }

  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0, 0)) {
      return StandardCharsets.UTF_32BE;
    }
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return StandardCharsets.UTF_32LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    if (startsWith(bytes, 0xff, 0xfe) || (bytes.length >= 2 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }
}
