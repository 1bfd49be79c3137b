package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.driver.spark.ClusterException;
import flamesweep.internal.store.files.StoreException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user what went wrong, and chooses the exit code. */
final class Failures {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Failures() {}

  /** Only a fault of our own gets a stack trace. */
  static int report(Throwable failure, PrintWriter err) {
    switch (failure) {
      case InputException mistake -> {
        err.println("error: " + mistake.getMessage());
        return BAD_INPUT;
      }
      case UncheckedIOException wrapped -> err.println("error: " + describe(wrapped));
      case StoreException _, ClusterException _ -> err.println("error: " + failure.getMessage());
      case IOException io -> err.println("error: " + describe(io));
      case OutOfMemoryError _ ->
          err.println(
              "error: Java's "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB of memory ran out. Give it more, as in "
                  + heapOption().formatted("8g")
                  + ".");
      default -> {
        err.println("error: flamesweep failed unexpectedly. Please report this:");
        failure.printStackTrace(err);
      }
    }
    return FAILED;
  }

  /** How the user sets this JVM's heap, with {@code %s} for its size. */
  static String heapOption() {
    return Boolean.getBoolean("SPARK_SUBMIT")
        ? "--driver-memory %s"
        : "FLAMESWEEP_JAVA_OPTS=-Xmx%s";
  }

  static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.println("error: " + describe(mistake));
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static String describe(ParameterException mistake) {
    if (!(mistake instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return String.valueOf(mistake.getMessage());
    }
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String word = unmatched.getUnmatched().getFirst();
    if (word.startsWith("-")) {
      String option = word.replaceFirst("=.*", "");
      return "There is no option "
          + Quoted.of(option)
          + "."
          + Suggestions.didYouMean(option, command.optionsMap().keySet());
    }
    if (!command.subcommands().isEmpty() && word.matches(".*[./].*")) {
      return "The command is missing, as in: flamesweep run " + Locations.shellWord(word);
    }
    return command.subcommands().isEmpty()
        ? Quoted.of(word)
            + " is one argument too many. "
            + adviceOnExtra(word, mistake.getCommandLine())
        : "There is no command "
            + Quoted.of(word)
            + "."
            + Suggestions.didYouMean(word, command.subcommands().keySet());
  }

  /** Spaces are blamed unless the word follows a whole file's name, or names a file itself. */
  private static String adviceOnExtra(String word, CommandLine command) {
    List<String> words = command.getParseResult().originalArgs();
    String before = words.get(Math.max(0, words.lastIndexOf(word) - 1));
    boolean standsAlone = before.matches(".*\\.\\p{Alpha}\\w{1,4}") || new File(word).exists();
    if (!standsAlone || new File(before + " " + word).exists()) {
      return "Put a path with spaces in quotes.";
    }
    List<PositionalParamSpec> taken = command.getCommandSpec().positionalParameters();
    return "'%s' takes %s."
        .formatted(
            command.getCommandName(),
            taken.isEmpty()
                ? "only options"
                : "one " + taken.getFirst().paramLabel() + " at a time");
  }

  private static String describe(UncheckedIOException wrapped) {
    IOException cause = Objects.requireNonNull(wrapped.getCause());
    String message = wrapped.getMessage();
    return message == null || message.equals(cause.toString()) ? describe(cause) : message;
  }

  private static String describe(IOException failure) {
    return switch (failure) {
      case NoSuchFileException missing -> missing.getFile() + " does not exist.";
      case AccessDeniedException denied -> "Permission is denied for " + denied.getFile() + ".";
      default -> Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    };
  }
}
