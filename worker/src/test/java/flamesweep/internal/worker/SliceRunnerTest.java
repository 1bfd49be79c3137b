package flamesweep.internal.worker;

import static flamesweep.internal.worker.trial.Trials.BACKEND;
import static flamesweep.internal.worker.trial.Trials.fresh;
import static flamesweep.internal.worker.trial.Trials.problem;
import static flamesweep.internal.worker.trial.Trials.scored;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import flamesweep.internal.worker.trial.Trials;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SliceRunnerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 15})
  void pausingChangesNoBit(int every) {
    Trial trial = fresh("variations", "linear+spherical / julia", "generators", 12L, "noise", 0.3);
    byte[] checkpoint = null;
    for (int step = every; step < 60; step += every) {
      checkpoint = ((Outcome.Paused) run(trial, checkpoint, step, Slice.Scoring.NONE)).checkpoint();
    }
    Outcome.Scored resumed = (Outcome.Scored) run(trial, checkpoint, 60, Slice.Scoring.FULL);
    Outcome.Scored straight = scored(trial);
    assertThat(resumed.flame()).isEqualTo(straight.flame());
    assertThat(resumed.score().loss()).isEqualTo(straight.score().loss());
    assertThat(resumed.curve().losses()).isEqualTo(straight.curve().losses());
  }

  @Test
  void aCheckpointThatIsCutShortCostsOnlyTime() {
    Trial trial = fresh();
    byte[] whole = ((Outcome.Scored) run(trial, null, 30, Slice.Scoring.RUNG)).checkpoint();
    Outcome outcome = run(trial, Arrays.copyOf(whole, whole.length - 9), 60, Slice.Scoring.FULL);
    assertThat(((Outcome.Scored) outcome).flame()).isEqualTo(scored(trial).flame());
  }

  @Test
  void stopsWhenToldTo() {
    AtomicInteger asked = new AtomicInteger();
    Outcome outcome =
        SliceRunner.run(
            problem(),
            new Slice(fresh(), null, 60, Slice.Scoring.FULL),
            BACKEND,
            () -> asked.incrementAndGet() > 5);
    assertThat(((Outcome.Paused) outcome).step()).isEqualTo(5);
  }

  @Test
  void wildRatesDivergeWithAReason() {
    Outcome outcome = Trials.run(problem(), fresh("learning_rate", 1e6, "final_rate", 1e6));
    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.Diverged.class, it -> assertThat(it.reason()).contains("lower rates"));
  }

  @Test
  void whatATrialThrowsBecomesItsOutcome() {
    Outcome outcome =
        Trials.run(
            problem(),
            new Trial(0, fresh().parameters().with("variations", "nonesuch"), new Origin.Fresh()));
    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.Failed.class, it -> assertThat(it.reason()).contains("is not a variation"));
  }

  @Test
  void whatADeviceThrowsIsAFaultOfTheMachine() {
    Backend broken =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (_, method, _) ->
                    switch (method.getName()) {
                      case "name" -> "tornado";
                      case "device" -> "A GPU";
                      default -> throw new Error("\033[31mNo build\033[0m");
                    });

    assertThat(
            SliceRunner.run(
                problem(), new Slice(fresh(), null, 60, Slice.Scoring.FULL), broken, () -> false))
        .isInstanceOfSatisfying(
            Outcome.MachineFault.class,
            it -> assertThat(it.reason()).isEqualTo("A GPU failed: Error: No build"));
  }

  @Test
  void aTrialHoldsAboutTheMemoryThatItsModelEstimates() {
    Trial trial =
        fresh("resolution", 400L, "start_resolution", 400L, "layers", 6L, "samples", 1000L);
    Model model = Models.named(Models.DEFAULT);
    long before = liveBytes();
    try (Fit fit = model.open(problem(), trial, null, BACKEND)) {
      fit.step(59);

      assertThat(
              (double) (liveBytes() - before) / model.estimateMemory(trial.parameters(), problem()))
          .isBetween(0.9, 1.4);
    }
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Test
  void theSeedDecidesTheFlame() {
    assertThat(scored(fresh("seed", 2L)).flame())
        .isEqualTo(scored(fresh("seed", 2L)).flame())
        .isNotEqualTo(scored(fresh("seed", 3L)).flame());
  }

  @Test
  void compilingChangesNoBit() throws IOException, InterruptedException {
    // -Xbatch waits for each compilation, so nearly all of that run is compiled code.
    assertThat(flameUnder("-XX:TieredStopAtLevel=1"))
        .contains("julian")
        .isEqualTo(
            flameUnder(
                "-XX:-TieredCompilation",
                "-Xbatch",
                "-XX:CompileThreshold=200",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=compileonly,flamesweep/internal/kernels/*.*",
                "-XX:CompileCommand=compileonly,jdk/*.*",
                "-XX:CompileCommand=compileonly,java/lang/*.*"));
  }

  private static String flameUnder(String... flags) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(flags));
    command.add(Trials.class.getName());
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.substring(output.indexOf('{'));
  }

  private static Outcome run(Trial trial, byte[] checkpoint, int until, Slice.Scoring scoring) {
    return SliceRunner.run(
        problem(), new Slice(trial, checkpoint, until, scoring), BACKEND, () -> false);
  }
}
