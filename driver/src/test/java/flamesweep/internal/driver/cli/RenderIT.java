package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command, stopped and spread over Spark as a user would. */
@Timeout(900)
class RenderIT {
  private static final String SAMPLES = "2e8";

  @TempDir static Path folder;

  @BeforeAll
  static void renderUndisturbed() throws Exception {
    Files.writeString(folder.resolve("flame.json"), RenderCommandTest.FLAME);
    assertThat(start("whole.png", SAMPLES).waitFor()).as(log("whole.png")).isZero();
  }

  private static Process start(String out, String samples, String... more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("flamesweep.root") + "/bin/flamesweep",
                "render",
                "flame.json",
                "-o",
                out,
                "--size",
                "600",
                "--samples",
                samples));
    command.addAll(List.of(more));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(out + ".log").toFile());
    builder.environment().putAll(Map.of("FLAMESWEEP_NO_BUILD", "1", "SPARK_LOCAL_IP", "127.0.0.1"));
    return builder.start();
  }

  private static String log(String out) throws IOException {
    return Files.readString(folder.resolve(out + ".log"));
  }

  /** Starts a render that would take hours, and returns once it has saved its progress. */
  private static Process startEndless(String name, String... more) throws Exception {
    Path preview = folder.resolve(name + ".png.unfinished/preview.png");
    Files.deleteIfExists(preview);
    Process render = start(name + ".png", "1e13", more);
    while (!Files.exists(preview)) {
      assertThat(render.waitFor(50, TimeUnit.MILLISECONDS)).as(log(name + ".png")).isFalse();
    }
    return render;
  }

  private static void assertNearlyWhole(String name) throws IOException {
    assertThat(picture(name).meanSquaredError(picture("whole.png"))).isLessThan(1e-3);
  }

  private static Picture picture(String name) throws IOException {
    return PictureReader.read(Files.readAllBytes(folder.resolve(name)), name, Rgba.BLACK, 200);
  }

  @Test
  void aKilledRenderGoesOnAndAStoppedOneLeavesItsPicture() throws Exception {
    Path out = Files.writeString(folder.resolve("long.png"), "old");
    startEndless("long").destroyForcibly().waitFor();
    assertThat(out).hasContent("old");
    assertNearlyWhole("long.png.unfinished/preview.png");
    Process second = startEndless("long", "--threads", "1");
    second.destroy();
    assertThat(second.waitFor()).isNotZero();
    assertThat(log("long.png")).contains("Resuming", "Stopped.");
    assertNearlyWhole("long.png");
    assertThat(folder.resolve("long.png.unfinished/replaced-long.png")).hasContent("old");
  }

  @Test
  void executorsDrawTheSameFileAsThreads() throws Exception {
    assertThat(start("spark.png", SAMPLES, "--master", "local[3]").waitFor())
        .as(log("spark.png"))
        .isZero();
    assertThat(log("spark.png")).contains("3 Spark tasks");
    assertThat(folder.resolve("spark.png")).hasSameBinaryContentAs(folder.resolve("whole.png"));
  }

  @Test
  void aStoppedSparkRenderLeavesItsPicture() throws Exception {
    Process render = startEndless("stopped", "--master", "local[2]");
    render.destroy();
    render.waitFor();
    assertThat(log("stopped.png")).contains("Stopped.");
    assertNearlyWhole("stopped.png");
  }
}
