package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Planes;
import flamesweep.internal.kernels.training.Target;
import java.util.ArrayList;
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
    results.put("histogram", row(backend, flame.layers().getFirst()));
    results.put("histogram of a palette", row(backend, flame.layers().getLast()));
    Flame painted = flame.withLayers(flame.layers().subList(0, 1));
    results.put(
        "rendered picture", doubles(backend.draw(painted, new Size(4, 3), SAMPLES, 2).rgb()));

    PassOptions options = new PassOptions(3, true);
    Loss loss =
        new PixelLoss(Target.of(Picture.filled(SIZE, new Rgba(0.8, 0.4, 0.2, 1))), 0.5f, 0.01f);
    FlameLayout layout = FlameLayout.of(flame);
    try (DifferentiableRenderer renderer = backend.differentiate(layout, options)) {
      renderer.resize(SIZE, 2);
      Planes picture = renderer.forward(layout.floats(), 3, SAMPLES / 16);
      results.put("training picture", doubles(picture.values()));
      Planes dPicture = new Planes(SIZE);
      loss.evaluate(picture, dPicture);
      float[] gradient = new float[layout.size()];
      renderer.backward(dPicture, gradient);
      results.put("gradient", doubles(gradient));
    }
    addStep(backend, FlameLayout.of(painted), options, loss, results);
    addCopies(backend, flame.layers().getLast(), results);
    return results;
  }

  private static void addCopies(Backend backend, Layer motif, Map<String, double[]> results) {
    Copy turned =
        new Copy(2, Affine.rotation(1), 0.9, Rgba.opaque(0.2, 0.3, 1), Rgba.opaque(1, 0.7, 0));
    Copies copies = new Copies("check", 2, List.of(Copy.PLAIN, turned));
    results.put("histogram of copies", row(backend, motif.withCopies(copies)));
    int[] firstOfLevel = new int[MotifPyramid.LEVELS + 1];
    Arrays.fill(firstOfLevel, 1, firstOfLevel.length, 2);
    float[] points = {0.3f, -0.2f, 0.1f, 0.2f, 0.3f, 0.4f, -0.4f, 0.5f, 0.5f, 0.4f, 0.1f, 0.6f};
    float[] numbers = new float[CopyLayout.LENGTH];
    CopyLayout.put(
        Viewport.whole(SIZE).toPixels().after(turned.affine()),
        turned.from(),
        turned.to(),
        3,
        numbers,
        0);
    float[] cells = new float[4 * (int) SIZE.pixels()];
    float[] gradient = new float[numbers.length];
    try (CopySplatter splatter = backend.splatCopies(new MotifPyramid(points, firstOfLevel, 1))) {
      splatter.splat(numbers, 1, SIZE, cells);
      splatter.gather(numbers, 1, SIZE, cells, gradient);
    }
    results.put("picture of copies", doubles(cells));
    results.put("gradient of copies", doubles(gradient));
  }

  private static double[] row(Backend backend, Layer layer) {
    Histogram row = new Histogram(SIZE.width(), 1);
    backend.plot(layer, Viewport.whole(SIZE).strip(5, 1), SAMPLES, 1, row);
    long[] sums = new long[Histogram.CHANNELS * SIZE.width()];
    row.readRow(0, sums);
    return LongStream.of(sums).asDoubleStream().toArray();
  }

  private static void addStep(
      Backend backend,
      FlameLayout layout,
      PassOptions options,
      Loss loss,
      Map<String, double[]> results) {
    OptimizerConfig plainDescent = OptimizerConfig.unbounded(0, 0, layout.size());
    float[] start = Optimizer.start(layout.floats(), plainDescent);
    float[] ones = new float[layout.size()];
    Arrays.fill(ones, 1);
    try (Descent descent = backend.descend(layout, options, plainDescent, start)) {
      descent.setTarget(loss, 2, ones);
      results.put("loss", new double[] {descent.step(3, SAMPLES, 1, 0)});
      // The second part of the state, which leaves out the white that the step has set.
      float[] moved = descent.state();
      results.put(
          "update",
          IntStream.range(ones.length, 2 * ones.length)
              .mapToDouble(i -> moved[i] - start[i])
              .toArray());
    }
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
        List.of(Layer.painted(2, 80, 400, Affine.IDENTITY, generators), withPalette(generators)));
  }

  /** With chaos, opacity, a final generator and flam3's tone too. */
  private static Layer withPalette(List<Generator> maps) {
    List<Generator> generators = new ArrayList<>();
    for (Generator map : maps) {
      PaletteIndex color = new PaletteIndex(generators.size() / 3.0, 0.4);
      generators.add(
          new Generator(
              map.weight(),
              map.affine(),
              map.terms(),
              map.post(),
              color,
              1 - 0.1 * map.weight(),
              List.of(map.weight(), 0.5)));
    }
    return new Layer(
        Palette.through(List.of(Rgba.opaque(1, 0.2, 0.1), Rgba.opaque(0.1, 0.6, 1)), true),
        new Tone.Flam3(0.1, 2, 2, 0.05, 0.8, 0.5),
        Affine.IDENTITY,
        generators,
        List.of(
            Generator.linear(0, Affine.rotation(0.3), new PaletteIndex(1, 0.1)).withOpacity(0.7)));
  }

  private static double[] doubles(float[] floats) {
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }
}
