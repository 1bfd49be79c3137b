package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final Path LOGO = Launched.ROOT.resolve("sweeps/pictures/logo.png");

  @TempDir Path folder;

  @Test
  void listsEachCellOfAGrid() throws IOException {
    CliRun run =
        check(
            """
        search: {halving: false}
        parameters: {seed: 7, layers: 1, generators: [8, 16], variations: [linear, swirl]}
        """);
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .startsWith(
            """
        spec: 4 trials by grid search, each trained in full.

        trial  seed  generators  variations
            1     7           8  linear
            2     7           8  swirl
            3     7          16  linear
            4     7          16  swirl

        Estimated time:""");
  }

  @Test
  void countsTheTrialsThatItDoesNotList() throws IOException {
    assertThat(check("parameters: {seed: {min: 1, max: 1e6}}", "-n", 2).out())
        .contains("1000000 trials", "\nand 999998 more\n");
  }

  @Test
  void aBudgetIsTheEstimate() throws IOException {
    assertThat(check("search: {time: 10m}").out())
        .contains("while there is time", "Estimated time: 10m00s");
  }

  @Test
  void theEstimateFollowsTheWorkAndTheCores() throws IOException {
    String spec = "{search: {trials: 900, halving: false}, parameters: {steps: %d}}";
    Duration usual = estimate(check(spec.formatted(1000), "--cores", 2));
    assertThat(estimate(check(spec.formatted(4000), "--cores", 2)))
        .isGreaterThan(usual.multipliedBy(2));
    assertThat(estimate(check(spec.formatted(1000), "--cores", 8))).isLessThan(usual.dividedBy(2));
  }

  @Test
  void trialsTooLargeForTheHeapAreAMistakeUnlessTheyAreForAnotherMachine() throws IOException {
    String spec = "parameters: {resolution: 1600, supersample: 4, layers: 64, generators: 2}";
    CliRun here = check(spec);
    CliRun elsewhere = check(spec, "--cores", 64);

    assertThat(here.code()).isEqualTo(2);
    assertThat(elsewhere.code()).isZero();
    assertThat(List.of(here.err(), elsewhere.err())).allMatch(err -> err.contains("fit in memory"));
  }

  @Test
  void mistakesGoToStandardError() throws IOException {
    CliRun run = check("parameters:\n  layers: 0\n  step: 5");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("line 2: layers", "line 3: There is no key 'step'");
  }

  @Test
  void aTargetThatIsNoPictureIsAMistake() throws IOException {
    CliRun run =
        CliRun.of("check", Files.writeString(folder.resolve("self.yaml"), "target: self.yaml"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("self.yaml", "picture");
  }

  private CliRun check(String spec, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.yaml"), spec);
    return CliRun.of(
        Stream.concat(Stream.of("check", file, "--target", LOGO), Stream.of(options)).toArray());
  }

  private static Duration estimate(CliRun run) {
    return Durations.parse(run.out().replaceFirst("(?s).*Estimated time: (\\S+).*", "$1"));
  }
}
