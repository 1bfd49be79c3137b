package flamesweep.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.curve.CurveDrawing;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Style;
import flamesweep.internal.render.scene.Watcher;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Curves, and the pixel-optimizer style. */
class DrawnScenesTest {
  static final Curve KOCH =
      new Curve(
          2,
          Rgba.WHITE,
          Rgba.opaque(0.1, 0.2, 0.5),
          new Point(-0.9, 0.3),
          new Point(0.9, 0.3),
          BaseShape.KOCH,
          3,
          0.02,
          0);

  /** Chaos, a hidden xform and a curved final one each change which pixels can be hit. */
  private static final String FLAM3 =
      """
      <flame size="150 100" center="0.2 0.2" scale="70" background="0 0 0" brightness="4" gamma="4" estimator_radius="0">
        <xform weight="1" color="0" linear="1" coefs="0.5 0 0 0.5 0 0" chaos="0 1 1"/>
        <xform weight="1" color="0" linear="1" coefs="0.5 0 0 0.5 0.5 0"/>
        <xform weight="1" color="0" linear="1" coefs="0.5 0 0 0.5 0 0.5" opacity="0"/>
        <finalxform color="0" swirl="1" coefs="1 0 0 1 0 0"/>
        <palette count="256" format="RGB">%s</palette>
      </flame>
      """
          .formatted("FFFFFF".repeat(256));

  private static RenderSettings optimized(Scene scene) {
    return Style.PIXEL_OPTIMIZER
        .apply(scene)
        .defaults()
        .withSize(new Size(150, 100))
        .withSamples(2000 * 1024);
  }

  @Test
  void aRenderedCurveIsThePictureThatWasScored() {
    Scene scene = Scenes.open(CurveScene.of(KOCH).source());
    Picture scored = CurveDrawing.picture(KOCH, new Size(400, 200));
    RenderSettings settings = scene.defaults().withSize(scored.size());
    assertThat(
            Fixtures.picture(scene, settings.withQuality(Quality.PLAIN)).meanSquaredError(scored))
        .isLessThan(1e-9);
    assertThat(Fixtures.picture(scene, settings).meanSquaredError(scored)).isLessThan(1e-4);
  }

  @Test
  void thePixelOptimizerLightsWhatTheFlameCovers() {
    for (Scene scene : new Scene[] {Fixtures.layered(), Scenes.open(FLAM3)}) {
      float[] greys = Fixtures.picture(scene, optimized(scene)).rgb();
      float[] plain =
          Fixtures.picture(
                  scene, Fixtures.settings(scene, 150, 2_000_000).withQuality(Quality.PLAIN))
              .rgb();
      long both =
          IntStream.range(0, greys.length).filter(i -> greys[i] > 0.02 && plain[i] > 0).count();
      assertThat((double) both)
          .isGreaterThan(
              0.98
                  * (double) IntStream.range(0, greys.length).filter(i -> greys[i] > 0.02).count());
      assertThat((double) both)
          .isGreaterThan(
              0.7 * (double) IntStream.range(0, greys.length).filter(i -> plain[i] > 0).count());
      assertThat(greys).contains(0, 1);
    }
  }

  @Test
  void itsPictureDependsOnTheSeedAndNotOnThreads() {
    Scene scene = Fixtures.sierpinski();
    float[] first = Fixtures.picture(scene, optimized(scene)).rgb();
    assertThat(
            Fixtures.renderer(1, Fixtures.PLENTY)
                .picture(scene, optimized(scene), Watcher.NONE)
                .orElseThrow()
                .rgb())
        .isEqualTo(first);
    assertThat(Fixtures.picture(scene, optimized(scene).withSeed(2)).rgb()).isNotEqualTo(first);
  }

  @Test
  void itIsRefusedForACurveOrWithoutTheMemory() {
    assertThatThrownBy(() -> Style.PIXEL_OPTIMIZER.apply(CurveScene.of(KOCH)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not curves");
    Scene scene = Fixtures.sierpinski();
    assertThatThrownBy(
            () ->
                Fixtures.renderer(1, 100 << 20)
                    .plan(scene, optimized(scene).withSize(new Size(6000, 4000))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("may use 100 MB");
  }
}
