package flamesweep.internal.kernels.tone;

import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Histogram;

/** flam3's tone: a logarithm of each bin, then the render's filter, and then gamma. */
final class Flam3Painter implements Painter {
  private final float[] numbers = new float[LayerLayout.TONE_NUMBERS];
  private final float exposurePerUnit;

  Flam3Painter(Tone.Flam3 tone, double binsPerSample) {
    double[] exact = LayerLayout.numbersOf(tone);
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (float) exact[i];
    }
    exposurePerUnit = (float) (tone.exposure() * binsPerSample / Histogram.COLOR_UNIT);
  }

  @Override
  public void paint(float[][] sums, float[][] rgba) {
    for (int x = 0; x < sums[3].length; x++) {
      float alphas = sums[3][x];
      float gain = alphas > 0 ? Flam3Curve.level(numbers, 0, alphas * exposurePerUnit) / alphas : 0;
      for (int channel = 0; channel < 4; channel++) {
        rgba[channel][x] = gain * sums[channel][x];
      }
    }
  }

  @Override
  public void finish(float[][] rgba) {
    float[] pixel = new float[4];
    for (int x = 0; x < rgba[3].length; x++) {
      for (int channel = 0; channel < 4; channel++) {
        pixel[channel] = rgba[channel][x];
      }
      Flam3Curve.finish(numbers, 0, pixel);
      for (int channel = 0; channel < 4; channel++) {
        rgba[channel][x] = pixel[channel];
      }
    }
  }
}
