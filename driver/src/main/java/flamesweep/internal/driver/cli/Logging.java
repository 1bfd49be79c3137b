package flamesweep.internal.driver.cli;

import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.apache.logging.log4j.core.config.Configurator;

/**
 * Sets up Log4j: our own warnings go to standard error, and the libraries' logs to a file or
 * nowhere. A user's {@code -Dlog4j2.configurationFile} overrides both.
 */
public final class Logging {
  private static final String CONFIGURATION = "log4j2.configurationFile";
  private static final String CONSOLE = "flamesweep/log4j2-console.properties";
  private static final String FILE = "flamesweep/log4j2-file.properties";

  private Logging() {}

  /** Only names the configuration, so that a command which logs nothing does not load Log4j. */
  static void toConsole() {
    if (!isUserConfigured()) {
      System.setProperty(CONFIGURATION, "classpath:" + CONSOLE);
    }
  }

  /**
   * For a command that must answer at once. Parquet would start Log4j, which is slow, only to have
   * its logs dropped.
   */
  static void skipLibraries() {
    if (System.getProperty(CONFIGURATION, "").endsWith(CONSOLE)) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  /**
   * From now on, appends every log to this file, Spark's too.
   *
   * @throws StoreException if it cannot be written
   */
  public static void toFile(Path file) {
    if (!isUserConfigured()) {
      create(file.toAbsolutePath());
      System.setProperty("flamesweep.log", file.toAbsolutePath().toString());
      Configurator.reconfigure(
          URI.create(Objects.requireNonNull(Logging.class.getResource("/" + FILE)).toString()));
    }
  }

  /** Log4j drops a file that it cannot open without a word, and Spark then logs to the console. */
  private static void create(Path file) {
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
    } catch (IOException e) {
      throw StoreException.writing("the log " + file, e);
    }
  }

  private static boolean isUserConfigured() {
    String chosen =
        System.getProperty(CONFIGURATION, System.getProperty("log4j.configurationFile"));
    return chosen != null && !chosen.endsWith(CONSOLE);
  }
}
