package flamesweep.internal.kernels.reference;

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
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingImageTest {
  @ParameterizedTest
  @ValueSource(strings = {"linear", "mixed"})
  void reproducesTheGoldenStep(String name) throws IOException {
    Fixtures.GoldenStep golden = Fixtures.goldenStep(name);
    TrainingImage image =
        new TrainingImage(
            golden.layout(),
            golden.layout().doubles(),
            golden.chains(),
            golden.target().size(),
            false);
    double[] picture =
        Stream.of(image.picture()).flatMapToDouble(pixel -> Arrays.stream(pixel, 0, 3)).toArray();
    double[][] d = new double[picture.length / 3][4];
    double loss = 0;
    for (int i = 0; i < picture.length; i++) {
      double difference = picture[i] - golden.target().rgb()[i];
      loss += difference * difference / picture.length;
      d[i / 3][i % 3] = 2 * difference / picture.length;
    }
    Fixtures.assertClose(picture, golden.image(), 1e-7);
    assertThat(loss).isCloseTo(golden.loss(), withinPercentage(1e-4));
    Fixtures.assertClose(image.backward(d, 0), golden.gradient(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyGradientMatchesFiniteDifferences(Variation variation) {
    assertMatchesFiniteDifferences(Fixtures.flameWith(variation));
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void everyFeaturesGradientMatchesFiniteDifferences(Feature feature) {
    assertMatchesFiniteDifferences(feature.flame());
  }

  private static void assertMatchesFiniteDifferences(Flame flame) {
    FlameLayout layout = FlameLayout.of(flame);
    List<List<Chain>> chains =
        layout.layers().stream()
            .map(layer -> Chain.draw(layer, layout.floats(), 100, 5).toList())
            .toList();
    Size size = new Size(9, 6);
    float[] ramp = Fixtures.ramp(size).rgb();
    double[][] d = new double[ramp.length / 3][];
    Arrays.setAll(
        d, i -> new double[] {ramp[3 * i], ramp[3 * i + 1], ramp[3 * i + 2], 0.3 - ramp[3 * i]});
    ToDoubleFunction<double[]> measure =
        values -> {
          double[][] picture = new TrainingImage(layout, values, chains, size, false).picture();
          return IntStream.range(0, 4 * d.length)
              .mapToDouble(i -> d[i / 4][i % 4] * picture[i / 4][i % 4])
              .sum();
        };
    double[] differences = new double[layout.size()];
    Arrays.setAll(
        differences,
        i -> isChecked(layout, i) ? centralDifference(measure, layout.doubles(), i) : Double.NaN);
    Passes.assertCloseByKind(
        layout,
        new TrainingImage(layout, layout.doubles(), chains, size, false).backward(d, 0),
        differences,
        1e-4);
  }

  /** Given chains have no weights. Every seventh number of a palette stands for the others. */
  private static boolean isChecked(FlameLayout layout, int i) {
    return layout.layers().stream()
        .noneMatch(
            layer ->
                Arrays.stream(layer.generatorAt(), 0, layer.generatorsAndFinals())
                        .anyMatch(at -> i == at + LayerLayout.WEIGHT)
                    || (layer.hasPalette()
                        && i >= layer.paletteAt()
                        && i < layer.end()
                        && i % 7 != 0)
                    || (layer.toneAt() > 0
                        && i == layer.toneAt() + LayerLayout.VIBRANCY
                        && layout.doubles()[i] == 1));
  }

  private static double centralDifference(
      ToDoubleFunction<double[]> measure, double[] values, int i) {
    values[i] += 1e-8;
    double above = measure.applyAsDouble(values);
    values[i] -= 2e-8;
    return (above - measure.applyAsDouble(values)) / 2e-8;
  }
}
