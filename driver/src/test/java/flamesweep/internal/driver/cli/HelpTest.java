package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?m)^  .*?\\bflamesweep ([^>|)\\n]*)");
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

  static Set<String> commands() {
    return Cli.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleThatParses(String command) {
    CliRun help = CliRun.of(command, "--help");
    assertThat(help.code()).isZero();
    assertThat(help.out()).contains("\nExample");
    List<String> examples =
        EXAMPLE
            .matcher(help.out().substring(help.out().indexOf("\nExample")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(examples).anyMatch(example -> example.startsWith(command));
    for (String example : examples) {
      String[] words =
          WORD.matcher(example)
              .results()
              .map(word -> word.group().replaceAll("['\"]", ""))
              .toArray(String[]::new);
      assertThat(Cli.commandLine().parseArgs(words).hasSubcommand()).as(example).isTrue();
    }
  }

  @Test
  void helpIsACommandToo() {
    assertThat(CliRun.of("help")).isEqualTo(CliRun.of("--help"));
    assertThat(CliRun.of("help", "run")).isEqualTo(CliRun.of("run", "--help"));
  }

  @Test
  void withNoCommandItListsThem() {
    CliRun run = CliRun.of();
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(commands());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rendre x                  | Did you mean 'render'?
      cat.png                   | flamesweep run cat.png
      top x --fromat csv        | Did you mean '--format'?
      top my sweep              | Put a path with spaces in quotes
      run a.jpg b.png           | 'run' takes one SOURCE at a time
      run my cat.png            | Put a path with spaces in quotes
      top x -n 1,5              | decimal comma
      top                       | Missing required parameter
      """)
  void aSlipIsNamedWithoutAStackTrace(String typed, String advice) {
    CliRun run = CliRun.of((Object[]) typed.split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(advice, "--help").doesNotContain("\tat ");
  }
}
