package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  /** Leaves on the path only what the launcher needs besides Java and Maven. */
  private static final String BARE_PATH =
      """
      trap 'find . -type l -delete' EXIT
      mkdir tools
      for tool in bash dirname readlink find locale; do ln -s "$(type -P $tool)" tools; done
      """;

  @TempDir Path folder;

  @Test
  void itFindsAJdk25BehindAnOlderOneAndRunsThroughALink() throws Exception {
    Launched run =
        Launched.bash(
            folder,
            BARE_PATH
                + """
        mkdir -p old/bin 'my jdks'
        echo 'JAVA_VERSION="17.0.15"' > old/release
        ln -s "$(type -P false)" old/bin/java
        ln -s '%s' 'my jdks/new'
        ln -s "$ROOT/bin/flamesweep" link
        JAVA_HOME=$PWD/old PATH=$PWD/tools FLAMESWEEP_JDK_FOLDERS="$PWD/my jdks" ./link --version
        """
                    .formatted(System.getProperty("java.home")));
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).matches("flamesweep \\d+\\.\\d+\\.\\d+\nJava 25.*\n");
  }

  @Test
  void withNoJdkOneLineSaysWhatToInstall() throws Exception {
    Launched run =
        Launched.bash(
            folder,
            BARE_PATH
                + "JAVA_HOME= PATH=$PWD/tools FLAMESWEEP_JDK_FOLDERS=$PWD \"$ROOT/bin/flamesweep\" --version");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("needs a JDK 25: install one");
  }

  @Test
  void withNoMavenOneLineSaysWhatToInstall() throws Exception {
    Launched run =
        Launched.bash(
            folder,
            BARE_PATH
                + """
        mkdir clone
        cp -R "$ROOT/bin" "$ROOT/pom.xml" clone
        JAVA_HOME='%s' PATH=$PWD/tools FLAMESWEEP_NO_BUILD= clone/bin/flamesweep --version
        """
                    .formatted(System.getProperty("java.home")));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("needs Maven: install it");
  }

  @Test
  void everyCommandButTopKeepsTheOptimizingCompiler() throws Exception {
    Launched run =
        Launched.bash(
            folder,
            """
        for command in %s; do
          flags=$(FLAMESWEEP_JAVA_OPTS='-XX:+PrintCommandLineFlags -version' flamesweep $command)
          [[ $flags != *TieredStopAtLevel* ]] || echo $command
        done
        """
                .formatted(String.join(" ", Cli.commandLine().getSubcommands().keySet())));
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out().lines()).containsExactly("top");
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    Launched run =
        Launched.bash(
            folder,
            """
        source <(flamesweep completion)
        set +e
        offer() {
          COMP_LINE=$* COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
          _complete_flamesweep
          echo "${COMPREPLY[*]}"
        }
        offer flamesweep ren
        offer flamesweep render --sam
        """);
    assertThat(run.out().lines()).containsExactly("render", "--samples");
  }
}
