package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The picture that given chains make of a flame, and the gradients that go back through it. */
public final class TrainingImage {
  private record Stage(
      Sampler sampler,
      List<Chain> chains,
      Splatter splatter,
      Compositor compositor,
      double[][] sums,
      double[][] below) {}

  private final List<Stage> stages = new ArrayList<>();
  private final int numbers;
  private double[][] picture;

  /**
   * Draws the picture.
   *
   * @param values the flame's numbers; each {@code white} is set if it is the maximum
   * @param chains of each layer
   */
  public TrainingImage(
      FlameLayout layout,
      double[] values,
      List<List<Chain>> chains,
      Size size,
      boolean whiteIsMax) {
    numbers = layout.size();
    picture = new double[(int) size.pixels()][];
    Arrays.fill(
        picture, Arrays.copyOfRange(values, FlameLayout.BACKGROUND, FlameLayout.BACKGROUND + 3));
    for (int i = 0; i < chains.size(); i++) {
      addLayer(layout.layers().get(i), values, chains.get(i), size, whiteIsMax);
    }
  }

  private void addLayer(
      LayerLayout layer, double[] values, List<Chain> chains, Size size, boolean whiteIsMax) {
    Sampler sampler = new Sampler(layer, values);
    Splatter splatter = new Splatter(size, chains.stream().mapToInt(Chain::samples).sum());
    double[][] sums = new double[picture.length][5];
    chains.forEach(chain -> sampler.sample(chain, sample -> splatter.splat(sample, sums)));
    double exposure = values[layer.at() + LayerLayout.EXPOSURE];
    if (whiteIsMax) {
      values[layer.at() + LayerLayout.WHITE] =
          Stream.of(sums)
              .mapToDouble(pixel -> exposure * pixel[4])
              .reduce(Sampling.LEAST_WHITE, Math::max);
    }
    Compositor compositor = new Compositor(exposure, values[layer.at() + LayerLayout.WHITE]);
    double[][] below = picture;
    picture = new double[below.length][];
    Arrays.setAll(picture, pixel -> compositor.over(sums[pixel], below[pixel]));
    stages.add(new Stage(sampler, chains, splatter, compositor, sums, below));
  }

  /** Each pixel's red, green and blue. */
  public double[][] picture() {
    return picture;
  }

  /**
   * The gradient of the flame's numbers, given that of the picture, which is used up.
   *
   * @param clip as in {@link OptimizerConfig}
   */
  public double[] backward(double[][] dPicture, double clip) {
    double[] gradient = new double[numbers];
    for (Stage stage : stages.reversed()) {
      double[][] dSums = new double[dPicture.length][];
      Arrays.setAll(
          dSums,
          pixel ->
              stage.compositor.backward(stage.sums[pixel], stage.below[pixel], dPicture[pixel]));
      double limit =
          clip == 0
              ? Double.MAX_VALUE
              : clip
                  * stage.splatter.scale()
                  * stage.splatter.peak()
                  * usualSize(stage.sums, dSums);
      stage.chains.forEach(
          chain ->
              stage.sampler.backward(
                  chain, sample -> stage.splatter.backward(sample, dSums), limit, gradient));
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
