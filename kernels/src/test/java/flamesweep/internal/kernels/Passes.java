package flamesweep.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.reference.ReferenceRenderer;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * What a forward and a backward pass give.
 *
 * @param picture red, green and blue, interleaved
 */
public record Passes(double loss, double[] picture, double[] gradient) {
  /** Closes the renderer. */
  public static Passes of(
      DifferentiableRenderer renderer, float[] values, Loss loss, int supersample, int samples) {
    try (renderer) {
      renderer.resize(loss.size(), supersample);
      Planes planes = renderer.forward(values, 1, samples);
      double[] picture = new double[3 * planes.pixels()];
      Arrays.setAll(picture, i -> planes.values()[planes.start(i % 3) + i / 3]);
      Planes dPicture = new Planes(loss.size());
      double value = loss.evaluate(planes, dPicture);
      float[] gradient = new float[values.length];
      renderer.backward(dPicture, gradient);
      return new Passes(value, picture, Fixtures.doubles(gradient));
    }
  }

  /** The reference's, over these chains of each layer. */
  public static Passes byReference(
      FlameLayout layout,
      PassOptions options,
      List<List<Chain>> chains,
      Loss loss,
      int supersample) {
    return of(
        new ReferenceRenderer(
            layout, options, (layer, _, _, _) -> chains.get(layout.layers().indexOf(layer))),
        layout.floats(),
        loss,
        supersample,
        0);
  }

  /**
   * Compares gradients a kind of number at a time, since the kinds differ in size by powers of ten.
   * Numbers that are not expected are skipped.
   */
  public static void assertCloseByKind(
      FlameLayout layout, double[] actual, double[] expected, double share) {
    Map<String, double[]> kinds = new TreeMap<>();
    for (int i = 0; i < expected.length; i++) {
      String kind = kindOf(layout, i);
      if (!kind.isEmpty() && !Double.isNaN(expected[i])) {
        kinds
                .computeIfAbsent(
                    kind,
                    _ -> DoubleStream.generate(() -> Double.NaN).limit(expected.length).toArray())[
                i] =
            expected[i];
      }
    }
    kinds
        .values()
        .removeIf(ofKind -> Arrays.stream(ofKind).allMatch(slope -> !(Math.abs(slope) > 1e-12)));
    assertThat(kinds).isNotEmpty();
    kinds.values().forEach(ofKind -> Fixtures.assertClose(actual, ofKind, share));
  }

  /** Empty for a number that has no gradient. */
  private static String kindOf(FlameLayout layout, int i) {
    LayerLayout layer =
        layout.layers().stream()
            .filter(each -> i >= each.at() && i < each.end())
            .findFirst()
            .orElse(null);
    if (layer == null) {
      return "background";
    }
    if (i >= layer.generatorAt()[layer.generatorsAndFinals()]) {
      return layer.hasPalette() && i >= layer.paletteAt() ? "palette" : "tone";
    }
    int g = (int) Arrays.stream(layer.generatorAt()).filter(at -> at <= i).count() - 1;
    if (g < 0) {
      return i - layer.at() == LayerLayout.BETA
          ? "colour"
          : i - layer.at() < LayerLayout.CAMERA ? "" : "geometry";
    }
    int offset = i - layer.generatorAt()[g];
    if (offset >= LayerLayout.POST && offset < LayerLayout.COLOR && !layer.hasPost()[g]) {
      return "";
    }
    return offset == LayerLayout.WEIGHT
        ? "weight"
        : offset >= LayerLayout.COLOR && offset < LayerLayout.WEIGHT ? "colour" : "geometry";
  }
}
