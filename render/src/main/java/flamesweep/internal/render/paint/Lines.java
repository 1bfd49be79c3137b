package flamesweep.internal.render.paint;

/** Arithmetic on rows indexed [channel][column], in loops plain enough for the JIT to vectorize. */
final class Lines {
  private Lines() {}

  static void setScaled(float[][] result, float[][] row, float weight) {
    for (int channel = 0; channel < result.length; channel++) {
      float[] out = result[channel];
      float[] in = row[channel];
      for (int x = 0; x < out.length; x++) {
        out[x] = weight * in[x];
      }
    }
  }

  static void addScaled(float[][] sum, float[][] row, float weight) {
    for (int channel = 0; channel < sum.length; channel++) {
      float[] out = sum[channel];
      float[] in = row[channel];
      for (int x = 0; x < out.length; x++) {
        out[x] += weight * in[x];
      }
    }
  }

  static void multiply(float[][] row, float[] factors) {
    for (float[] channel : row) {
      for (int x = 0; x < channel.length; x++) {
        channel[x] *= factors[x];
      }
    }
  }
}
