package flamesweep.internal.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Feature;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.Passes;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorRendererTest {
  private static final Size SIZE = new Size(21, 14);
  private static final Loss LOSS = Fixtures.rampLoss(SIZE);

  private static Passes over(
      FlameLayout layout,
      List<List<Chain>> chains,
      boolean asBranches,
      PassOptions options,
      Loss loss,
      int supersample) {
    return Passes.of(
        new VectorRenderer(
            layout,
            options,
            layer -> new GivenChains(chains.get(layout.layers().indexOf(layer)), asBranches)),
        layout.floats(),
        loss,
        supersample,
        0);
  }

  private static List<List<Chain>> chains(FlameLayout layout, int samples) {
    return layout.layers().stream()
        .map(layer -> Chain.draw(layer, layout.floats(), samples, layer.at()).toList())
        .toList();
  }

  private static Passes onTrees(FlameLayout layout, float[] values, float clip, int samples) {
    return Passes.of(
        new VectorBackend().differentiate(layout, new PassOptions(clip, false)),
        values,
        LOSS,
        1,
        samples);
  }

  @ParameterizedTest
  @CsvSource({"linear,false", "linear,true", "mixed,false", "mixed,true"})
  void reproducesTheGoldenStep(String name, boolean asBranches) throws IOException {
    Fixtures.GoldenStep golden = Fixtures.goldenStep(name);
    Passes passes =
        over(
            golden.layout(),
            golden.chains(),
            asBranches,
            PassOptions.EXACT,
            PixelLoss.squaredError(Target.of(golden.target())),
            1);
    Fixtures.assertClose(passes.picture(), golden.image(), 2e-5);
    assertThat(passes.loss()).isCloseTo(golden.loss(), withinPercentage(1e-3));
    Fixtures.assertClose(passes.gradient(), golden.gradient(), 3e-4);
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyVariationAgreesWithTheReference(Variation variation) {
    assertAgreesWithTheReference(Fixtures.flameWith(variation), LOSS, 1);
  }

  @ParameterizedTest
  @EnumSource(value = Feature.class, mode = EnumSource.Mode.EXCLUDE, names = "PARTIAL_FINAL")
  void everyFeatureAgreesWithTheReference(Feature feature) {
    assertAgreesWithTheReference(
        feature.flame(), PixelLoss.squaredError(Fixtures.unevenTarget(SIZE)), 2);
  }

  private static void assertAgreesWithTheReference(Flame flame, Loss loss, int supersample) {
    FlameLayout layout = FlameLayout.of(flame);
    List<List<Chain>> chains = chains(layout, 40);
    Passes expected = Passes.byReference(layout, PassOptions.EXACT, chains, loss, supersample);
    for (boolean asBranches : new boolean[] {false, true}) {
      Passes actual = over(layout, chains, asBranches, PassOptions.EXACT, loss, supersample);
      assertThat(actual.loss()).isCloseTo(expected.loss(), withinPercentage(0.01));
      Passes.assertCloseByKind(layout, actual.gradient(), expected.gradient(), 3e-3);
    }
  }

  @Test
  void clipsAsTheReferenceDoes() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.SPHERICAL));
    List<List<Chain>> chains =
        List.of(Chain.draw(layout.layers().getFirst(), layout.floats(), 500, 3).toList());
    PassOptions clipping = new PassOptions(0.3f, false);
    double[] clipped = Passes.byReference(layout, clipping, chains, LOSS, 1).gradient();
    assertThat(clipped)
        .isNotEqualTo(Passes.byReference(layout, PassOptions.EXACT, chains, LOSS, 1).gradient());
    // A linear generator is clipped as one folded map, so its numbers may differ by its scale.
    Fixtures.assertClose(over(layout, chains, false, clipping, LOSS, 1).gradient(), clipped, 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear24", "curved8", "layered"})
  void treesGiveTheGradientThatPlainChainsDo(String name) {
    FlameLayout layout = FlameLayout.of(Fixtures.flame(name));
    Fixtures.assertClose(
        onTrees(layout, layout.floats(), 30, 2_000_000).gradient(),
        over(layout, chains(layout, 2_000_000), false, new PassOptions(30, false), LOSS, 1)
            .gradient(),
        0.06);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPACITY", "CHAINED_FINALS", "PARTIAL_FINAL", "SUMMED_LAYERS"})
  void treesOfAFeatureGiveTheGradientThatTheReferenceDoes(Feature feature) {
    FlameLayout layout = FlameLayout.of(feature.flame());
    Passes expected =
        Passes.byReference(layout, new PassOptions(30, false), chains(layout, 100_000), LOSS, 1);
    Passes actual = onTrees(layout, layout.floats(), 30, 1_000_000);
    Fixtures.assertClose(actual.picture(), expected.picture(), 0.1);
    Passes.assertCloseByKind(layout, actual.gradient(), expected.gradient(), 0.15);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGradientOfTheWeightsMatchesFiniteDifferences(boolean underChaos) {
    FlameLayout layout =
        FlameLayout.of(underChaos ? Feature.CHAOS.flame() : Fixtures.flameWith(Variation.DISC));
    double[] differences = new double[layout.size()];
    Arrays.fill(differences, Double.NaN);
    for (int g = 0; g < 3; g++) {
      int at = layout.layers().getFirst().generatorAt()[g] + LayerLayout.WEIGHT;
      float[] values = layout.floats();
      values[at] += 0.1f;
      double above = onTrees(layout, values, 0, 1_000_000).loss();
      values[at] -= 0.2f;
      differences[at] = (above - onTrees(layout, values, 0, 1_000_000).loss()) / 0.2;
    }
    Fixtures.assertClose(
        onTrees(layout, layout.floats(), 0, 2_000_000).gradient(), differences, 0.15);
  }

  @Test
  void chainsThatEscapeLeaveEveryGradientFinite() {
    FlameLayout layout = FlameLayout.of(Fixtures.escaping());
    assertThat(Arrays.stream(onTrees(layout, layout.floats(), 10, 200_000).gradient()))
        .allMatch(Double::isFinite)
        .anyMatch(slope -> slope != 0);
  }
}
