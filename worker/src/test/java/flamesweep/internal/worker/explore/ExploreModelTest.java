package flamesweep.internal.worker.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExploreModelTest {
  private static final Problem PROBLEM =
      new Problem("explore", null, null, null, ScoreRecipe.of(100, 300_000));

  private static Outcome.Scored run(long seed, Map<String, ?> values, Origin origin) {
    Parameters parameters =
        new ExploreModel().complete(Parameters.of(values).with(Model.SEED, seed), PROBLEM, origin);
    return (Outcome.Scored)
        SliceRunner.run(
            PROBLEM,
            new Slice(new Trial(0, parameters, origin), null, 0, Slice.Scoring.FULL),
            Backends.cpu(),
            () -> false);
  }

  private static Outcome.Scored run(long seed, Map<String, ?> values) {
    return run(seed, values, new Origin.Fresh());
  }

  private static Layer layerOf(Outcome.Scored outcome) {
    return FlameJson.read(outcome.flame()).layers().getFirst();
  }

  private static double linearLoss(long seed, long generators, double scale) {
    return run(
            seed,
            Map.of(
                "variations",
                "linear",
                "generators",
                generators,
                "min_scale",
                scale,
                "max_scale",
                scale,
                "skew",
                0.0))
        .score()
        .loss();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void flamesWithNothingToSeeComeLast(long seed) {
    assertThat(linearLoss(seed, 4, 0.55)).isStrictlyBetween(0.0, 1.0);
    assertThat(linearLoss(seed, 1, 0.5)).as("one point").isEqualTo(Interest.COLLAPSED);
    assertThat(linearLoss(seed, 2, 0.2)).as("dust").isEqualTo(Interest.COLLAPSED);
    assertThat(run(seed, Map.of("brightness", 0.0)).score().loss()).isEqualTo(Interest.BLANK);
    assertThat(linearLoss(seed, 3, 2)).as("escaping").isEqualTo(Interest.EXPLODING);
    assertThat(linearLoss(seed, 3, 1.02)).as("spreading").isEqualTo(Interest.EXPLODING);
  }

  private static double lossOf(BiPredicate<Integer, Integer> isLit) {
    Picture picture = Picture.filled(new Size(200, 200), Rgba.BLACK);
    for (int i = 0; i < 200 * 200; i++) {
      Arrays.fill(picture.rgb(), 3 * i, 3 * i + 3, isLit.test(i % 200, i / 200) ? 0.8f : 0);
    }
    return Interest.of(picture, Rgba.BLACK).loss();
  }

  @Test
  void coverageAndDetailBothCount() {
    double lace = lossOf((x, y) -> (x / 4 + y / 4) % 2 == 0);
    assertThat(lace).isLessThan(lossOf((x, y) -> x < 40 && y < 40 && (x / 4 + y / 4) % 2 == 0));
    assertThat(lace).isLessThan(lossOf((x, _) -> x < 100));
    assertThat(lossOf((x, y) -> x.equals(y))).isEqualTo(Interest.COLLAPSED);
  }

  @Test
  void flamesKeepToTheirRangesAndFillTheFrame() {
    for (long seed = 0; seed < 5; seed++) {
      Layer layer =
          layerOf(
              run(
                  seed,
                  Map.of(
                      "generators",
                      2L,
                      "variations",
                      "radial_power",
                      "probability",
                      0.3,
                      "min_power",
                      0.2,
                      "max_power",
                      0.4,
                      "min_scale",
                      0.7,
                      "max_scale",
                      0.8,
                      "skew",
                      0.0,
                      "shift",
                      0.5)));
      assertThat(layer.generators()).extracting(Generator::weight).containsExactly(0.3, 0.7);
      for (Generator generator : layer.generators()) {
        assertThat(generator.terms().getFirst().variation()).isEqualTo(Variation.RADIAL_POWER);
        assertThat(generator.terms().getFirst().parameters().getFirst()).isBetween(0.2, 0.4);
        assertThat(Math.sqrt(generator.affine().determinant())).isBetween(0.7, 0.8);
        assertThat(generator.affine().c()).isBetween(-0.5, 0.5);
      }
      assertThat(shareWithin(layer, 1)).isGreaterThan(0.8);
      assertThat(shareWithin(layer, 0.6)).isLessThan(0.98);
    }
  }

  private static double shareWithin(Layer layer, double half) {
    Histogram histogram = new Histogram(1, 1);
    Backends.cpu().plot(layer, new Viewport(1, 0, 1, 0.5 / half, 0.5, 0.5), 100_000, 1, histogram);
    long[] sums = new long[Histogram.CHANNELS];
    histogram.readRow(0, sums);
    return (double) sums[Histogram.CHANNELS - 1] / 100_000;
  }

  @Test
  void theSeedDecidesTheFlame() {
    Outcome.Scored first = run(1, Map.of());
    Outcome.Scored again = run(1, Map.of());
    assertThat(again.flame()).isEqualTo(first.flame()).isNotEqualTo(run(2, Map.of()).flame());
    assertThat(again.score().loss()).isEqualTo(first.score().loss());
  }

  @Test
  void aChildIsItsParentMovedALittle() {
    Outcome.Scored parent = run(1, Map.of());
    Layer child =
        layerOf(
            run(
                2,
                Map.of("mutation", 0.05),
                new Origin.Bred(
                    List.of(new Origin.Parent(0, FlameJson.read(parent.flame()))), null)));
    for (int g = 0; g < child.generators().size(); g++) {
      Generator before = layerOf(parent).generators().get(g);
      assertThat(child.generators().get(g).terms()).isEqualTo(before.terms());
      assertThat(child.generators().get(g).affine().toArray())
          .isNotEqualTo(before.affine().toArray())
          .containsExactly(before.affine().toArray(), within(0.05));
    }
  }

  @Test
  void whatItWouldIgnoreIsRefused() {
    Problem withTarget =
        new Problem(
            "explore", Picture.filled(new Size(1, 1), Rgba.BLACK), null, null, PROBLEM.score());
    assertThatThrownBy(
            () ->
                new ExploreModel()
                    .complete(
                        Parameters.of(Map.of(Model.SEED, 1L)), withTarget, new Origin.Fresh()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Remove 'target'");
    assertThatThrownBy(() -> run(1, Map.of("variations", "linear / swirl")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one layer");
  }
}
