package flamesweep.internal.driver.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top command: finds the command that was asked for and runs it. */
@Command(
    name = "flamesweep",
    description = "Turns a picture into fractal-flame art by fitting many flames at once.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Cli.Version.class,
    footer = {
      "Example:",
      "  flamesweep run picture.jpg --time 60s --out runs/first",
      "  flamesweep render runs/first -o flame.png",
      "",
      "'flamesweep COMMAND --help' describes a command."
    },
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      TopCommand.class,
      RenderCommand.class,
      ExportCommand.class,
      ServeCommand.class,
      ReportCommand.class,
      MotifsCommand.class,
      DevicesCommand.class,
      SubmitCommand.class,
      SchemaCommand.class,
      CompletionCommand.class
    })
public final class Cli {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Cli() {}

  /** Sets this JVM up, runs a command on its standard streams, and returns the exit code. */
  public static int executeAsProcess(String... args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    Logging.toConsole();
    VectorModule.load();
    return execute(utf8(System.out), utf8(System.err), args);
  }

  /** Runs a command and returns the exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine().setOut(out).setErr(err).execute(withHelpAsOption(args));
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Cli());
    Converters.registerOn(line);
    line.getCommandSpec().usageMessage().footerHeading("%n");
    line.getSubcommands()
        .values()
        .forEach(
            command ->
                command
                    .getCommandSpec()
                    .usageMessage()
                    .footerHeading("%n")
                    .sortOptions(false)
                    .sortSynopsis(false));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setParameterExceptionHandler((mistake, args) -> Failures.reportUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.report(failure, command.getErr()));
  }

  /** {@code help run} means {@code run --help}. */
  private static String[] withHelpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Cli.class.getPackage().getImplementationVersion();
      return new String[] {
        "flamesweep " + Objects.requireNonNullElse(version, "(not packaged)"),
        "Java " + Runtime.version()
      };
    }
  }
}
