package flamesweep.internal.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.reference.TrainingImage;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorGradientsTest {
  private static final Size SIZE = new Size(21, 14);

  private static VectorGradients over(
      FlameLayout layout, List<List<Chain>> chains, boolean asBranches, OptimizerConfig method) {
    return new VectorGradients(
        layout,
        method,
        layer -> new GivenChains(chains.get(layout.layers().indexOf(layer)), asBranches));
  }

  @ParameterizedTest
  @CsvSource({"linear,false", "linear,true", "mixed,false", "mixed,true"})
  void reproducesTheGoldenStep(String name, boolean asBranches) throws IOException {
    Fixtures.GoldenStep golden = Fixtures.goldenStep(name);
    try (VectorGradients gradients =
        over(golden.layout(), golden.chains(), asBranches, Fixtures.unbounded(golden.layout()))) {
      gradients.aim(Goal.plain(golden.target()));
      float[] planes = gradients.draw(golden.layout().floats(), 0, 0);
      double[] picture = new double[golden.image().length];
      Arrays.setAll(picture, i -> planes[i % 3 * planes.length / 3 + i / 3]);
      Fixtures.assertClose(picture, golden.image(), 2e-5);

      float[] gradient = new float[golden.layout().size()];
      assertThat(gradients.evaluate(golden.layout().floats(), 0, 0, gradient))
          .isCloseTo(golden.loss(), withinPercentage(1e-3));
      Fixtures.assertClose(Fixtures.doubles(gradient), golden.gradient(), 3e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyVariationAgreesWithTheReference(Variation variation) {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(variation));
    LayerLayout layer = layout.layers().getFirst();
    List<List<Chain>> chains = List.of(Chain.draw(layer, layout.doubles(), 40, 3).toList());
    double[] expected = referenceGradient(layout, chains, 0);
    for (boolean asBranches : new boolean[] {false, true}) {
      Fixtures.assertClose(
          gradient(over(layout, chains, asBranches, Fixtures.unbounded(layout)), layout, 0),
          expected,
          2e-3);
    }
  }

  @Test
  void clipsAsTheReferenceDoes() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.SPHERICAL));
    List<List<Chain>> chains =
        List.of(Chain.draw(layout.layers().getFirst(), layout.doubles(), 500, 3).toList());
    float[] free = new float[layout.size()];
    double[] clipped = referenceGradient(layout, chains, 0.3);
    assertThat(clipped).isNotEqualTo(referenceGradient(layout, chains, 0));
    // A linear generator is clipped as one folded map, so its numbers may differ by its scale.
    Fixtures.assertClose(
        gradient(
            over(layout, chains, false, new OptimizerConfig(0.9f, 0.99f, free, free, 0.3f, false)),
            layout,
            0),
        clipped,
        0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear24", "curved8", "layered"})
  void treesGiveTheGradientThatPlainChainsDo(String name) {
    FlameLayout layout = FlameLayout.of(Fixtures.flame(name));
    float[] free = new float[layout.size()];
    OptimizerConfig clipped = new OptimizerConfig(0.9f, 0.99f, free, free, 30, false);
    double[] trees =
        gradient(
            new VectorGradients(layout, clipped, layer -> new RandomForest(layer, 256)),
            layout,
            2_000_000);
    double[] plain =
        gradient(
            new VectorGradients(
                layout,
                clipped,
                layer ->
                    new GivenChains(
                        Chain.draw(layer, layout.doubles(), 2_000_000, 1).toList(), false)),
            layout,
            0);
    Fixtures.assertClose(trees, plain, 0.06);
  }

  @Test
  void theGradientOfTheWeightsMatchesFiniteDifferences() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.DISC));
    try (VectorGradients gradients =
        new VectorGradients(
            layout, Fixtures.unbounded(layout), layer -> new RandomForest(layer, 256))) {
      gradients.aim(Goal.plain(Fixtures.ramp(SIZE)));
      float[] gradient = new float[layout.size()];
      double[] differences = new double[layout.size()];
      Arrays.fill(differences, Double.NaN);
      for (int g = 0; g < 3; g++) {
        int at = layout.layers().getFirst().generatorAt()[g] + LayerLayout.WEIGHT;
        float[] values = layout.floats();
        values[at] += 0.1f;
        double above = gradients.evaluate(values, 1, 2_000_000, gradient);
        values[at] -= 0.2f;
        differences[at] = (above - gradients.evaluate(values, 1, 2_000_000, gradient)) / 0.2;
      }
      gradients.evaluate(layout.floats(), 1, 2_000_000, gradient);
      Fixtures.assertClose(Fixtures.doubles(gradient), differences, 0.15);
    }
  }

  @Test
  void chainsThatEscapeLeaveEveryGradientFinite() {
    Flame tame = Fixtures.flameWith(Variation.EXPONENTIAL);
    List<Generator> generators = new ArrayList<>(tame.layers().getFirst().generators());
    generators.add(
        new Generator(
            0.3,
            new Affine(300, 0, 0, 0, 300, 0),
            List.of(Term.of(Variation.EXPONENTIAL, 1e8)),
            null,
            Rgba.WHITE));
    FlameLayout layout =
        FlameLayout.of(
            tame.withLayers(List.of(tame.layers().getFirst().withGenerators(generators))));
    float[] free = new float[layout.size()];
    double[] gradient =
        gradient(
            new VectorGradients(
                layout,
                new OptimizerConfig(0.9f, 0.99f, free, free, 10, false),
                layer -> new RandomForest(layer, 256)),
            layout,
            200_000);
    assertThat(Arrays.stream(gradient)).allMatch(Double::isFinite).anyMatch(slope -> slope != 0);
  }

  private static double[] gradient(VectorGradients gradients, FlameLayout layout, int samples) {
    try (gradients) {
      gradients.aim(Goal.plain(Fixtures.ramp(SIZE)));
      float[] gradient = new float[layout.size()];
      gradients.evaluate(layout.floats(), 1, samples, gradient);
      return Fixtures.doubles(gradient);
    }
  }

  /** Without the weights' gradients, which each backend estimates in its own way. */
  private static double[] referenceGradient(
      FlameLayout layout, List<List<Chain>> chains, double clip) {
    TrainingImage image = new TrainingImage(layout, layout.doubles(), chains, SIZE, false);
    float[] target = Fixtures.ramp(SIZE).rgb();
    double[][] d = new double[target.length / 3][3];
    for (int i = 0; i < target.length; i++) {
      d[i / 3][i % 3] = 2 * (image.picture()[i / 3][i % 3] - target[i]) / target.length;
    }
    double[] gradient = image.backward(d, clip);
    LayerLayout layer = layout.layers().getFirst();
    IntStream.range(0, layer.generators())
        .forEach(g -> gradient[layer.generatorAt()[g] + LayerLayout.WEIGHT] = Double.NaN);
    return gradient;
  }
}
