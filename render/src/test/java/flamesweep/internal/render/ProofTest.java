package flamesweep.internal.render;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.render.scene.Light;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedTest;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.flame.Size;
import java.util.stream.Stream;
import flamesweep.internal.render.scene.Style;
import org.junit.jupiter.api.Test;
import flamesweep.internal.render.scene.View;
import flamesweep.internal.render.scene.Watcher;
import static org.assertj.core.api.Assertions.assertThat;
import static flamesweep.internal.render.Fixtures.PLENTY;
import static flamesweep.internal.render.Fixtures.cropped;
import static flamesweep.internal.render.Fixtures.glowing;
import static flamesweep.internal.render.Fixtures.inStrips;
import static flamesweep.internal.render.Fixtures.layered;
import static flamesweep.internal.render.Fixtures.mean;
import static flamesweep.internal.render.Fixtures.picture;
import static flamesweep.internal.render.Fixtures.renderer;
import static flamesweep.internal.render.Fixtures.settings;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import org.junit.jupiter.params.provider.Arguments;

class ProofTest {
  static Stream<Arguments> prints() {
    Scene painted = layered();
    RenderSettings paint = settings(painted, 1010, 400_000);
    Scene flam3 = glowing("");
    RenderSettings light = settings(flam3, 610, 400_000);
    Scene curve = CurveScene.of(DrawnScenesTest.KOCH);
    return Stream.of(
        argumentSet("painted, keeping its tone", painted, paint),
        argumentSet(
            "painted, filtered, smoothed and zoomed",
            painted,
            paint
                .withView(new View(1.7, 0.1, -0.05))
                .withQuality(new Quality(1, Filter.LANCZOS, 1.3, 3, true))),
        argumentSet("painted, plain", painted, paint.withQuality(Quality.PLAIN)),
        argumentSet(
            "flam3's tone, filtered and smoothed",
            flam3,
            light.withQuality(new Quality(3, Filter.GAUSSIAN, 1.5, 2, false))),
        argumentSet("glowing", flam3, light.withLight(new Light(2, 70, 2.5, 0.8, 1.0, 2))),
        argumentSet("a curve", curve, settings(curve, 610, 1)),
        argumentSet(
            "the pixel optimizer",
            painted,
            settings(painted, 300, 100_000).withStyle(Style.PIXEL_OPTIMIZER)));
  }

  @ParameterizedTest
  @MethodSource("prints")
  void aProofHasThePrintsOwnPixels(Scene scene, RenderSettings settings) {
    Picture print = picture(scene, settings);
    Size whole = settings.size();
    Size part = new Size(whole.width() / 2 - 3, whole.height() / 2 + 5);
    for (double place : new double[] {0, 0.53, 1}) {
      Crop crop = Crop.around(place * whole.width(), place * whole.height(), part, whole);
      Picture proof = picture(scene, settings.withProof(crop));
      assertThat(proof.size()).isEqualTo(part);
      assertThat(mean(proof)).isStrictlyBetween(0.0, 1.0);
      assertThat(proof.meanSquaredError(cropped(print, crop))).as("%s", crop).isZero();
    }
  }

  @Test
  void aProofInStripsIsTheSame() {
    Scene scene = layered();
    RenderSettings proof =
        settings(scene, 1500, 300_000).withProof(new Crop(511, 333, new Size(200, 400)));
    Picture stripped = inStrips(3, scene, proof).picture(scene, proof, Watcher.NONE).orElseThrow();
    assertThat(stripped.meanSquaredError(picture(scene, proof))).isZero();
  }

  @Test
  void aProofOfAPosterNeedsOnlyItsOwnMemory() {
    Scene scene = glowing("");
    RenderSettings poster = settings(scene, 60_000, 1_000_000_000).withQuality(Quality.PRINT);
    Size part = new Size(1000, 1000);
    RenderPlan plan = renderer(2, PLENTY).plan(scene, poster.withProof(new Crop(9, 9, part)));
    assertThat(plan.strips()).isOne();
    assertThat(plan.bytes()).isLessThan(80 * part.pixels());
  }
}
