package flamesweep.internal.render.paint;

import flamesweep.internal.flame.Filter;
import java.util.Arrays;

/**
 * A filter's weights along one axis.
 *
 * @param reach how many bins before a pixel's own the first weight applies to
 */
record Taps(int reach, float[] weights) {
  static Taps of(Filter filter, double width, int supersample) {
    // Never so narrow that a pixel's own bins are left out.
    double stretch = Math.max(width, Filter.BOX.radius() / filter.radius()) * supersample;
    // A Gaussian reaches as far as flam3's does, since a .flame file's gamma makes its tail show.
    double beyond =
        filter == Filter.GAUSSIAN
            ? (Math.floor(2 * filter.radius() * width * supersample) + 1 - supersample) / 2
            : filter.radius() * stretch - supersample / 2.0 - 0.5;
    int reach = Math.max(0, (int) Math.ceil(beyond));
    double[] raw = new double[supersample + 2 * reach];
    Arrays.setAll(raw, i -> filter.weight((i + 0.5 - raw.length / 2.0) / stretch));
    double sum = Arrays.stream(raw).sum();
    float[] weights = new float[raw.length];
    for (int i = 0; i < raw.length; i++) {
      weights[i] = (float) (raw[i] / sum);
    }
    return new Taps(reach, weights);
  }
}
