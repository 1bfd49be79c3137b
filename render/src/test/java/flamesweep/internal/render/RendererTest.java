package flamesweep.internal.render;

import static flamesweep.internal.render.Fixtures.PLENTY;
import static flamesweep.internal.render.Fixtures.decibels;
import static flamesweep.internal.render.Fixtures.inStrips;
import static flamesweep.internal.render.Fixtures.layered;
import static flamesweep.internal.render.Fixtures.mean;
import static flamesweep.internal.render.Fixtures.picture;
import static flamesweep.internal.render.Fixtures.read;
import static flamesweep.internal.render.Fixtures.renderer;
import static flamesweep.internal.render.Fixtures.settings;
import static flamesweep.internal.render.Fixtures.sierpinski;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.View;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RendererTest {
  @ParameterizedTest
  @ValueSource(strings = {"linear24", "curved8", "layered"})
  void plainMatchesTheGoldenPicture(String name) throws IOException {
    Path samples = Path.of(System.getProperty("flamesweep.samples"));
    assumeTrue(Files.isDirectory(samples), "needs the samples in " + samples);
    Scene scene = Scenes.open(Files.readString(samples.resolve("flames/" + name + ".json")));
    Picture golden =
        new Picture(new Size(300, 200), read(samples.resolve("golden/" + name + "-300x200.png")));
    assertThat(
            decibels(
                picture(scene, settings(scene, 300, 20_000_000).withQuality(Quality.PLAIN)),
                golden))
        .isGreaterThan(40);
  }

  @Test
  void threadsDoNotChangeThePicture() {
    Scene scene = sierpinski();
    RenderSettings settings = settings(scene, 500, 18_000_000);
    Picture alone = renderer(1, PLENTY).picture(scene, settings, Watcher.NONE).orElseThrow();
    assertThat(
            renderer(5, PLENTY)
                .picture(scene, settings, Watcher.NONE)
                .orElseThrow()
                .meanSquaredError(alone))
        .isZero();
    assertThat(picture(scene, settings.withSeed(2)).meanSquaredError(alone)).isPositive();
  }

  static Stream<Quality> qualities() {
    return Stream.of(
        Quality.PLAIN,
        Quality.PRINT,
        new Quality(1, Filter.LANCZOS, 1, 0, true),
        new Quality(3, Filter.GAUSSIAN, 1.5, 2, true));
  }

  @ParameterizedTest
  @MethodSource("qualities")
  void stripsLeaveNoSeams(Quality quality) {
    Scene scene = layered();
    RenderSettings settings = settings(scene, 610, 300_000).withQuality(quality);
    Picture stripped =
        inStrips(3, scene, settings).picture(scene, settings, Watcher.NONE).orElseThrow();
    assertThat(stripped.meanSquaredError(picture(scene, settings))).isZero();
  }

  @Test
  void aLargePrintKeepsTheLookOfTheThumbnail() {
    Scene scene = sierpinski();
    Size thumbnail = Size.withLongerSide(200, scene.aspect());
    Picture scored =
        picture(scene, settings(scene, 400, 4_000_000).withQuality(Quality.PLAIN))
            .resized(thumbnail);
    Picture faded =
        picture(scene, settings(scene, 2400, 20_000_000).withQuality(Quality.PLAIN))
            .resized(thumbnail);
    Picture kept = picture(scene, settings(scene, 2400, 20_000_000)).resized(thumbnail);
    assertThat(mean(faded)).isLessThan(0.6 * mean(scored));
    assertThat(mean(kept)).isCloseTo(mean(scored), withinPercentage(10));
    assertThat(kept.meanSquaredError(scored)).isLessThan(faded.meanSquaredError(scored) / 3);
  }

  @Test
  void theToneDoesNotDependOnTheSampleCount() {
    Scene scene = layered();
    assertThat(mean(picture(scene, settings(scene, 300, 1_000_000))))
        .isCloseTo(mean(picture(scene, settings(scene, 300, 10_000_000))), withinPercentage(3));
  }

  @Test
  void anotherShapeShowsMoreAndNeverStretches() {
    Scene scene = layered();
    RenderSettings settings = settings(scene, 300, 2_000_000).withQuality(Quality.PLAIN);
    Picture square = picture(scene, settings.withSize(new Size(300, 300)));
    Picture middle =
        new Picture(
            new Size(300, 200), Arrays.copyOfRange(square.rgb(), 3 * 300 * 50, 3 * 300 * 250));
    assertThat(decibels(middle, picture(scene, settings))).isGreaterThan(50);
    assertThat(mean(new Picture(new Size(300, 50), Arrays.copyOf(square.rgb(), 3 * 300 * 50))))
        .isPositive();
  }

  @Test
  void zoomingShowsPartOfALargerPicture() {
    Scene scene = sierpinski();
    RenderSettings settings = settings(scene, 300, 2_000_000).withQuality(Quality.PLAIN);
    Picture large = picture(scene, settings.withSize(new Size(600, 400)));
    float[] corner = new float[3 * 300 * 200];
    for (int y = 0; y < 200; y++) {
      System.arraycopy(large.rgb(), 3 * (600 * (200 + y) + 300), corner, 3 * 300 * y, 3 * 300);
    }
    assertThat(
            decibels(
                picture(scene, settings.withView(new View(2, 0.5, 1 / 3.0))),
                new Picture(settings.size(), corner)))
        .isGreaterThan(50);
  }

  @Test
  void exposureBrightens() {
    Scene scene = sierpinski();
    RenderSettings settings = settings(scene, 300, 500_000);
    assertThat(mean(picture(scene, settings.withExposure(0.1))))
        .isLessThan(0.8 * mean(picture(scene, settings)));
  }

  @Test
  void densityEstimationBringsFewSamplesNearerToMany() {
    Scene scene = Scenes.open(sierpinski().source().text().replace("0.5,", "0.75,"));
    RenderSettings settings = settings(scene, 300, 100_000).withQuality(Quality.PLAIN);
    Picture many = picture(scene, settings.withSamples(20_000_000));
    Picture smoothed =
        picture(scene, settings.withQuality(new Quality(1, Filter.BOX, 1, 4, false)));
    assertThat(smoothed.meanSquaredError(many))
        .isLessThan(picture(scene, settings).meanSquaredError(many) / 2);
  }

  @Test
  void sharpeningEndsWithTheFinishedPicture() {
    Scene scene = layered();
    RenderSettings settings = settings(scene, 200, 9_000_000);
    List<Picture> shown = new ArrayList<>();
    assertThat(renderer(1, PLENTY).sharpen(scene, settings, Watcher.NONE, shown::add)).isTrue();
    Picture finished = picture(scene, settings);
    assertThat(shown.getLast().meanSquaredError(finished)).isZero();
    assertThat(decibels(shown.getFirst(), finished)).isBetween(30.0, 100.0);
  }

  @Test
  void aPosterFitsATwoGigabyteHeapInAFewStrips() {
    Scene scene = layered();
    RenderSettings poster =
        scene.defaults().withSize(new Size(20_000, 14_000)).withSamples(10_000_000_000L);
    RenderPlan plan = renderer(8, 1400L << 20).plan(scene, poster);
    assertThat(plan.bytes()).isLessThanOrEqualTo(1400L << 20);
    assertThat(plan.strips()).isBetween(2, 16);
    assertThatThrownBy(() -> renderer(1, 30 << 20).plan(scene, poster))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("-Xmx");
  }
}
