package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The picture that given chains make of a flame, and the gradients that go back through it. */
final class TrainingImage {
  private record Source(Sampler sampler, List<Chain> chains, Splatter splatter) {}

  /** Layers that are toned together. */
  private record Stage(
      List<Source> sources, Compositor compositor, double[][] sums, double[][] below) {}

  private final List<Stage> stages = new ArrayList<>();
  private final double[] values;
  private double[][] picture;

  /**
   * Draws the picture.
   *
   * @param values the flame's numbers; each {@code white} is set if it is the maximum
   * @param chains of each layer
   */
  TrainingImage(
      FlameLayout layout,
      double[] values,
      List<List<Chain>> chains,
      Size size,
      boolean whiteIsMax) {
    this.values = values;
    picture = new double[(int) size.pixels()][];
    double[] background = new double[4];
    System.arraycopy(values, FlameLayout.BACKGROUND, background, 0, 3);
    Arrays.fill(picture, background);
    for (int first = 0; first < chains.size(); first = layout.groupEnd(first)) {
      List<Source> sources = new ArrayList<>();
      for (int i = first; i < layout.groupEnd(first); i++) {
        Splatter splatter =
            new Splatter(size, chains.get(i).stream().mapToInt(Chain::samples).sum());
        sources.add(
            new Source(new Sampler(layout.layers().get(i), values, true), chains.get(i), splatter));
      }
      add(sources, layout.layers().get(first), whiteIsMax);
    }
  }

  private void add(List<Source> sources, LayerLayout first, boolean whiteIsMax) {
    double[][] sums = new double[picture.length][5];
    for (Source source : sources) {
      source.chains.forEach(
          chain -> source.sampler.sample(chain, sample -> source.splatter.splat(sample, sums)));
    }
    Compositor compositor = compositor(first, sums, whiteIsMax);
    double[][] below = picture;
    picture = new double[below.length][];
    Arrays.setAll(picture, pixel -> compositor.over(sums[pixel], below[pixel]));
    stages.add(new Stage(sources, compositor, sums, below));
  }

  private Compositor compositor(LayerLayout layer, double[][] sums, boolean whiteIsMax) {
    double exposure = values[layer.at() + LayerLayout.EXPOSURE];
    int tone = layer.toneAt();
    if (tone > 0) {
      return new Flam3Compositor(
          exposure, Arrays.copyOfRange(values, tone, tone + LayerLayout.TONE_NUMBERS), tone);
    }
    if (whiteIsMax) {
      values[layer.at() + LayerLayout.WHITE] =
          Stream.of(sums)
              .mapToDouble(pixel -> exposure * pixel[4])
              .reduce(Sampling.LEAST_WHITE, Math::max);
    }
    return new PaintedCompositor(exposure, values[layer.at() + LayerLayout.WHITE]);
  }

  /** Each pixel's red, green, blue and alpha. */
  double[][] picture() {
    return picture;
  }

  /**
   * The gradient of the flame's numbers, given that of the picture, which is used up.
   *
   * @param clip as in {@code PassOptions}
   */
  double[] backward(double[][] dPicture, double clip) {
    double[] gradient = new double[values.length];
    for (Stage stage : stages.reversed()) {
      double[][] dSums = new double[dPicture.length][];
      Arrays.setAll(
          dSums,
          pixel ->
              stage.compositor.backward(
                  stage.sums[pixel], stage.below[pixel], dPicture[pixel], gradient));
      for (Source source : stage.sources) {
        Splatter splatter = source.splatter;
        double limit =
            clip == 0
                ? Double.MAX_VALUE
                : clip * splatter.scale() * splatter.peak() * usualSize(stage.sums, dSums);
        source.chains.forEach(
            chain ->
                source.sampler.backward(
                    chain, sample -> splatter.backward(sample, dSums), limit, gradient));
      }
    }
    for (double[] d : dPicture) {
      for (int c = 0; c < 3; c++) {
        gradient[FlameLayout.BACKGROUND + c] += d[c];
      }
    }
    return gradient;
  }

  /** The root mean square, over samples, of the gradient of the pixel that they fall on. */
  private static double usualSize(double[][] sums, double[][] dSums) {
    double squares = 0;
    double density = Double.MIN_NORMAL;
    for (int pixel = 0; pixel < sums.length; pixel++) {
      squares += sums[pixel][4] * Arrays.stream(dSums[pixel]).map(d -> d * d).sum();
      density += sums[pixel][4];
    }
    return Math.sqrt(squares / density);
  }
}
