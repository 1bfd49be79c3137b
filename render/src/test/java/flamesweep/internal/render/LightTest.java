package flamesweep.internal.render;

import java.util.Arrays;
import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.common.InputException;
import flamesweep.internal.render.scene.Light;
import java.util.List;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedTest;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.flame.Size;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import flamesweep.internal.render.scene.Watcher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static flamesweep.internal.render.Fixtures.cropped;
import static flamesweep.internal.render.Fixtures.glowing;
import static flamesweep.internal.render.Fixtures.inStrips;
import static flamesweep.internal.render.Fixtures.largestDifference;
import static flamesweep.internal.render.Fixtures.layered;
import static flamesweep.internal.render.Fixtures.mean;
import static flamesweep.internal.render.Fixtures.picture;
import static flamesweep.internal.render.Fixtures.settings;

class LightTest {
  private static final Scene CURVE = CurveScene.of(DrawnScenesTest.KOCH);

  private static Picture lit(Scene scene, Light light) {
    return picture(scene, settings(scene, 150, 300_000).withLight(light));
  }

  private static Light recolored(double brightness, double hue) {
    return new Light(brightness, hue, null, null, null, 0);
  }

  private static Light glow(double amount) {
    return new Light(1, 0, null, null, null, amount);
  }

  @Test
  void itIsThePictureOfTheFlameWithThoseNumbers() {
    Picture edited =
        lit(
            glowing("brightness='12' gamma='2.5' vibrancy='0.7' highlight_power='2'"),
            Light.UNCHANGED);
    Scene scene = glowing("brightness='3' gamma='4'");
    assertThat(lit(scene, new Light(4, 0, 2.5, 0.7, 2.0, 0)).meanSquaredError(edited)).isZero();
    assertThat(lit(scene, new Light(4, 0, 2.5, 0.7, null, 0)).meanSquaredError(edited))
        .isPositive();
  }

  static Stream<Scene> scenes() {
    return Stream.of(glowing(""), layered(), CURVE);
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void aThirdOfATurnMakesRedGreen(Scene scene) {
    float[] before = lit(scene, Light.UNCHANGED).rgb();
    float[] moved = new float[before.length];
    for (int i = 0; i < before.length; i++) {
      moved[i - i % 3 + (i + 1) % 3] = before[i];
    }
    assertThat(largestDifference(before, moved)).isGreaterThan(0.1);
    assertThat(largestDifference(lit(scene, recolored(1, 120)).rgb(), moved)).isLessThan(1e-5);
    assertThat(largestDifference(lit(scene, recolored(1, -240)).rgb(), moved)).isLessThan(1e-5);
    assertThat(lit(scene, recolored(1, 360)).rgb()).isEqualTo(before);
  }

  @Test
  void anyTurnKeepsSaturationAndValue() {
    float[] before = lit(glowing(""), Light.UNCHANGED).rgb();
    float[] after = lit(glowing(""), recolored(1, 37)).rgb();
    assertThat(largestDifference(before, after)).isGreaterThan(0.1);
    for (int i = 0; i < before.length; i += 3) {
      Arrays.sort(before, i, i + 3);
      Arrays.sort(after, i, i + 3);
      after[i + 1] = before[i + 1];
    }
    assertThat(largestDifference(before, after)).isLessThan(1e-5);
  }

  @Test
  void brightnessMultipliesPaint() {
    double usual = mean(lit(layered(), Light.UNCHANGED));
    assertThat(mean(lit(layered(), recolored(0.5, 0)))).isCloseTo(usual / 2, within(1e-6));
    assertThat(mean(lit(layered(), recolored(1.5, 0)))).isBetween(1.2 * usual, 1.5 * usual);
  }

  @Test
  void whatOnlyFlam3sToneHasIsRefusedWithoutIt() {
    for (Scene scene : List.of(layered(), CURVE)) {
      for (Light light :
          List.of(
              new Light(1, 0, 2.0, null, null, 0),
              new Light(1, 0, null, 1.0, null, 0),
              new Light(1, 0, null, null, 1.0, 0),
              glow(1))) {
        assertThatThrownBy(() -> lit(scene, light))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("need flam3's tone");
      }
    }
  }

  @Test
  void aGlowLiesEvenlyAroundWhatIsBrightAndNowhereElse() {
    String disc =
        """
        <flame size="150 100" scale="50" gamma="2" brightness="%s" estimator_radius="0">
          <xform weight="1" blur="0.2" coefs="1 0 0 1 0 0"/><color index="0" rgb="255 0 0"/>
        </flame>
        """;
    Scene bright = Scenes.open(disc.formatted(4));
    Size patch = new Size(2, 2);
    Crop beside = new Crop(87, 49, patch);
    assertThat(mean(cropped(lit(bright, Light.UNCHANGED), beside))).isZero();
    Picture glowing = lit(bright, glow(1));
    double halo = mean(cropped(glowing, beside));
    assertThat(halo).isGreaterThan(0.02);
    for (Crop other :
        List.of(new Crop(61, 49, patch), new Crop(74, 36, patch), new Crop(74, 62, patch))) {
      assertThat(mean(cropped(glowing, other))).isCloseTo(halo, withinPercentage(2));
    }
    assertThat(mean(cropped(glowing, new Crop(0, 0, new Size(40, 100))))).isZero();
    Scene dim = Scenes.open(disc.formatted(0.02));
    assertThat(lit(dim, glow(1)).meanSquaredError(lit(dim, Light.UNCHANGED))).isZero();
  }

  @Test
  void aGlowLeavesNoSeams() {
    Scene scene = glowing("");
    RenderSettings settings = settings(scene, 450, 300_000).withLight(glow(2));
    Picture stripped =
        inStrips(3, scene, settings).picture(scene, settings, Watcher.NONE).orElseThrow();
    assertThat(stripped.meanSquaredError(picture(scene, settings))).isZero();
  }
}
