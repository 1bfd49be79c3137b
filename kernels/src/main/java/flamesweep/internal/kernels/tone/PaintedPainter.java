package flamesweep.internal.kernels.tone;

import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.kernels.pixels.Histogram;

/** The painted tone: opacity grows with the logarithm of the count, up to white. */
final class PaintedPainter implements Painter {
  private final float exposurePerSample;
  private final float inverseLogWhite;

  PaintedPainter(Tone.Painted tone, double binsPerSample) {
    exposurePerSample = (float) (tone.exposure() * binsPerSample);
    inverseLogWhite = (float) (1 / StrictMath.log1p(tone.white()));
  }

  @Override
  public void paint(float[][] sums, float[][] rgba) {
    // One short loop a job, so that the JIT vectorizes each.
    float[] counts = sums[4];
    float[] gains = rgba[3];
    float[] alphas = sums[3];
    for (int x = 0; x < gains.length; x++) {
      gains[x] = counts[x] > 0 ? gain(counts[x]) : 0;
    }
    for (int channel = 0; channel < 3; channel++) {
      float[] in = sums[channel];
      float[] out = rgba[channel];
      for (int x = 0; x < out.length; x++) {
        out[x] = gains[x] * in[x] * (gains[x] * alphas[x]);
      }
    }
    for (int x = 0; x < gains.length; x++) {
      gains[x] *= alphas[x];
    }
  }

  /** What a pixel's colour sums are multiplied by. */
  private float gain(float count) {
    float exposed = exposurePerSample * count;
    float brightness = Math.min(1, FloatMath.log(1 + exposed) * inverseLogWhite);
    return exposurePerSample * brightness / ((1 + exposed) * Histogram.COLOR_UNIT);
  }

  @Override
  public void finish(float[][] rgba) {
    Painter.clamp(rgba);
  }
}
