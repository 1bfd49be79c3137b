package flamesweep.internal.common;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns what users type for a file or folder into an absolute URI with no trailing slash, and back.
 * No character is a pattern.
 */
public final class Locations {
  /** A scheme has two letters or more, so that a Windows drive is not taken for one. */
  private static final Pattern WITH_SCHEME =
      Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+):(?://([^/]*)|(?=/))(.*)", Pattern.DOTALL);

  /** What {@code -} stands for. */
  public static final URI STANDARD_INPUT = URI.create("file:///dev/stdin");

  /** Standard input, and what a shell passes for {@code <(command)}. */
  private static final Pattern STREAM = Pattern.compile("/dev/stdin|/(dev|proc/self)/fd/\\d+");

  private Locations() {}

  /** A path, relative to the working folder or to {@code ~}, a URI, or {@code -}. */
  public static URI parse(String text) {
    return resolve(text, of(Path.of("")));
  }

  /** As {@link #parse}, with a relative path taken from {@code folder}. */
  public static URI resolve(String text, URI folder) {
    if (text.isBlank()) {
      throw new InputException("A path is empty. Name a file or a folder.");
    }
    if (text.equals("-")) {
      return STANDARD_INPUT;
    }
    try {
      Matcher uri = WITH_SCHEME.matcher(text);
      if (uri.matches()) {
        return build(uri.group(1).toLowerCase(Locale.ROOT), uri.group(2), decoded(uri.group(3)));
      }
      Path path = localPath(text);
      if (path.isAbsolute()) {
        return of(path);
      }
      return isLocal(folder)
          ? of(Path.of(folder.getPath()).resolve(path))
          : build(folder.getScheme(), folder.getAuthority(), folder.getPath() + "/" + text);
    } catch (URISyntaxException e) {
      throw new InputException(Quoted.of(text) + " is not a valid URI: " + e.getReason() + ".", e);
    }
  }

  /** A path on this machine, with a leading {@code ~} taken as the home folder. */
  public static Path localPath(String text) {
    try {
      if (text.equals("~") || text.startsWith("~/")) {
        String home =
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Path.of(home, text.substring(1));
      }
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          Quoted.of(text)
              + " is not a valid path: "
              + e.getReason()
              + ". A name with accents needs a UTF-8 locale, such as LC_ALL=C.UTF-8.",
          e);
    }
  }

  public static URI of(Path path) {
    String uri = path.toAbsolutePath().normalize().toUri().toString();
    return URI.create(
        uri.endsWith("/") && !uri.endsWith("///") ? uri.substring(0, uri.length() - 1) : uri);
  }

  public static boolean isLocal(URI location) {
    return "file".equals(location.getScheme());
  }

  /** Whether it names an open stream of this process, and so lies in no folder. */
  public static boolean isStream(URI location) {
    return isLocal(location) && STREAM.matcher(location.getPath()).matches();
  }

  /** The folder that holds {@code location}; the working folder for a stream. */
  public static URI parent(URI location) {
    return isStream(location) ? of(Path.of("")) : resolve("..", location);
  }

  public static String fileName(URI location) {
    String path = location.getPath();
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** As a user would type it: relative where it lies under the working folder. */
  public static String show(URI location) {
    if (!isLocal(location)) {
      return location.toString();
    }
    if (location.equals(STANDARD_INPUT)) {
      return "standard input";
    }
    Path path = Path.of(location.getPath());
    Path here = Path.of("").toAbsolutePath();
    if (path.equals(here)) {
      return ".";
    }
    return (path.startsWith(here) ? here.relativize(path) : path).toString();
  }

  /** The text as one word of a shell command, quoted only where it must be. */
  public static String shellWord(String text) {
    return text.matches("[\\p{L}\\p{N}_@%+=:,./-]+")
        ? text
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** A well-formed URI path has its escapes undone; any other is taken letter for letter. */
  private static String decoded(String path) {
    try {
      URI uri = new URI("any://host" + path);
      return uri.getQuery() == null && uri.getFragment() == null ? uri.getPath() : path;
    } catch (URISyntaxException notEscaped) {
      return path;
    }
  }

  private static URI build(String scheme, @Nullable String authority, String path)
      throws URISyntaxException {
    if (scheme.equals("file")) {
      if (authority != null && !authority.isEmpty() && !authority.equals("localhost")) {
        throw new URISyntaxException(
            authority, "a local file takes three slashes, as in file:///tmp");
      }
      return of(localPath("/" + path));
    }
    String tidy = localPath("/" + path).normalize().toString();
    return new URI(scheme, authority == null ? "" : authority, tidy, null, null);
  }
}
