package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
  @TempDir Path folder;

  @Test
  void waitsForARunToMakeItsFolder() throws Exception {
    Location sweep = Location.of(folder.resolve("soon"));
    CompletableFuture<String> told = new CompletableFuture<>();
    PrintWriter err =
        new PrintWriter(
            new StringWriter() {
              @Override
              public void flush() {
                told.complete(toString());
              }
            });
    Problem problem = new Problem("explore", null, null, null, ScoreRecipe.of(16));
    CompletableFuture<Void> run =
        told.thenRunAsync(
            () ->
                SweepWriter.open(
                        sweep, new SweepDefinition("soon", "", problem, null), List.of(), _ -> {})
                    .close());

    assertThat(ServeCommand.awaitSweep(sweep, Duration.ofMinutes(2), err).manifest().name())
        .isEqualTo("soon");
    assertThat(told.get()).contains("Waiting up to 120 s");
    run.join();
  }

  @Test
  void givesUpOnAFolderThatNoRunMakes() {
    assertThatThrownBy(
            () ->
                ServeCommand.awaitSweep(
                    Location.of(folder.resolve("typo")),
                    Duration.ZERO,
                    new PrintWriter(new StringWriter())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("There is no folder");
  }
}
