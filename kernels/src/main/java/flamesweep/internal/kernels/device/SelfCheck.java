package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.Goal;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs every kernel on a device and on the JVM, with the same samples, and compares. The flame is
 * smooth and contracts, so a GPU's fused and approximate arithmetic stays far within the tolerance.
 */
final class SelfCheck {
  /** Of the largest number in a result. */
  private static final double TOLERANCE = 0.01;

  /** Enough for teams. */
  private static final int SAMPLES = 1 << 16;

  private static final Size SIZE = new Size(12, 10);

  /** Between them, they use each function that a formula can. */
  private static final List<Variation> VARIATIONS =
      List.of(Variation.LINEAR, Variation.HANDKERCHIEF, Variation.EXPONENTIAL, Variation.POWER);

  private SelfCheck() {}

  /** What is wrong with the backend's results, if anything. */
  static Optional<String> disagreement(DeviceBackend backend) {
    Map<String, double[]> expected = results(new DeviceBackend(new JvmDevice()));
    Map<String, double[]> actual = results(backend);
    for (Map.Entry<String, double[]> result : expected.entrySet()) {
      double error = error(actual.getOrDefault(result.getKey(), new double[0]), result.getValue());
      if (!(error < TOLERANCE)) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "its %s differs from the JVM's by %.1f%%",
                result.getKey(),
                100 * error));
      }
    }
    return Optional.empty();
  }

  private static double error(double[] actual, double[] expected) {
    return IntStream.range(0, expected.length)
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .max()
            .orElseThrow()
        / Arrays.stream(expected).map(Math::abs).max().orElseThrow();
  }

  private static Map<String, double[]> results(DeviceBackend backend) {
    Map<String, double[]> results = new LinkedHashMap<>();
    Flame flame = flame();
    Histogram row = new Histogram(SIZE.width(), 1);
    backend.plot(flame.layers().getFirst(), Viewport.whole(SIZE).strip(5, 1), SAMPLES, 1, row);
    long[] sums = new long[Histogram.CHANNELS * SIZE.width()];
    row.readRow(0, sums);
    results.put("histogram", LongStream.of(sums).asDoubleStream().toArray());
    results.put("rendered picture", doubles(backend.draw(flame, new Size(4, 3), SAMPLES, 2).rgb()));

    FlameLayout layout = FlameLayout.of(flame);
    float[] free = new float[layout.size()];
    float[] ones = new float[layout.size()];
    Arrays.fill(ones, 1);
    OptimizerConfig method = new OptimizerConfig(0, 0, free, free, 3, true);
    float[] start = Optimizer.start(layout.floats(), method);
    Goal plain = Goal.plain(Picture.filled(SIZE, new Rgba(0.8, 0.4, 0.2, 1)));
    try (DeviceDescent descent = backend.open(layout, method, start)) {
      descent.aim(new Goal(plain.target(), 2, plain.weights(), 0.5f, 0.01f), ones);
      results.put("loss", new double[] {descent.step(3, SAMPLES, 1, 0)});
      results.put("training picture", descent.picture());
      results.put("gradient", descent.gradient());
      // The second part of the state, which leaves out the white that the step has set.
      float[] moved = descent.state();
      results.put(
          "update",
          IntStream.range(free.length, 2 * free.length)
              .mapToDouble(i -> moved[i] - start[i])
              .toArray());
    }
    return results;
  }

  private static Flame flame() {
    List<Generator> generators =
        IntStream.range(0, VARIATIONS.size())
            .mapToObj(
                g ->
                    new Generator(
                        1 + g,
                        new Affine(0.3, 0.1, 0.9, -0.1, 0.3, 0.8),
                        List.of(Term.of(VARIATIONS.get(g), 0.4)),
                        new Affine(0.9, 0.1, -0.2 * g, 0.1, 0.9, 0.1 * g - 0.4),
                        new Rgba(0.2 * g, 0.5, 0.9 - 0.2 * g, 0.8)))
            .toList();
    return new Flame(
        SIZE.aspect(),
        Flame.DEFAULT_TONE_SIZE,
        Rgba.opaque(0.1, 0.2, 0.3),
        List.of(new Layer(2, 80, 400, Affine.IDENTITY, generators)));
  }

  private static double[] doubles(float[] floats) {
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }
}
