package flamesweep.internal.kernels.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Fixtures;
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
    double[] picture = Stream.of(image.picture()).flatMapToDouble(Arrays::stream).toArray();
    double[][] d = new double[picture.length / 3][3];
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
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(variation));
    LayerLayout layer = layout.layers().getFirst();
    List<List<Chain>> chains = List.of(Chain.draw(layer, layout.doubles(), 100, 5).toList());
    Size size = new Size(9, 6);
    float[] slopes = Fixtures.ramp(size).rgb();
    ToDoubleFunction<double[]> measure =
        values -> {
          double[][] picture = new TrainingImage(layout, values, chains, size, false).picture();
          return IntStream.range(0, slopes.length)
              .mapToDouble(i -> slopes[i] * picture[i / 3][i % 3])
              .sum();
        };
    double[] differences = new double[layout.size()];
    Arrays.setAll(differences, i -> centralDifference(measure, layout.doubles(), i));
    differences[layer.at() + LayerLayout.EXPOSURE] = Double.NaN;
    differences[layer.at() + LayerLayout.WHITE] = Double.NaN;
    IntStream.range(0, layer.generators())
        .forEach(g -> differences[layer.generatorAt()[g] + LayerLayout.WEIGHT] = Double.NaN);

    double[][] d = new double[slopes.length / 3][];
    Arrays.setAll(d, i -> new double[] {slopes[3 * i], slopes[3 * i + 1], slopes[3 * i + 2]});
    Fixtures.assertClose(
        new TrainingImage(layout, layout.doubles(), chains, size, false).backward(d, 0),
        differences,
        1e-5);
  }

  private static double centralDifference(
      ToDoubleFunction<double[]> measure, double[] values, int i) {
    values[i] += 1e-8;
    double above = measure.applyAsDouble(values);
    values[i] -= 2e-8;
    return (above - measure.applyAsDouble(values)) / 2e-8;
  }
}
