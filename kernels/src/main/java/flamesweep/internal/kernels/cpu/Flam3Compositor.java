package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.tone.Flam3Curve;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;

/** flam3's tone, a pixel at a time. */
final class Flam3Compositor implements Compositor {
  private final int toneAt;
  private final int pixels;
  private final int plane;
  private final float[] sums;
  private final float[] below;
  private final float[] pixelSums = new float[4];
  private final float[] pixelBelow = new float[4];
  private final float[] pixel = new float[4];
  private final float[] dTone = new float[LayerLayout.TONE_NUMBERS];
  private float scale;

  Flam3Compositor(LayerLayout layer, int pixels) {
    toneAt = layer.toneAt();
    this.pixels = pixels;
    plane = Planes.strideFor(pixels);
    sums = new float[Canvas.CHANNELS * plane];
    below = new float[Planes.CHANNELS * plane];
  }

  @Override
  public void paintOver(Canvas canvas, float sampleScale, float[] values, float[] picture) {
    scale = sampleScale;
    canvas.drain(scale, sums, plane);
    System.arraycopy(picture, 0, below, 0, below.length);
    for (int i = 0; i < pixels; i++) {
      read(sums, i, pixelSums);
      read(picture, i, pixel);
      Flam3Curve.over(values, toneAt, pixelSums, pixel);
      write(pixel, 1, picture, i);
    }
  }

  @Override
  public float backward(float[] d, Canvas canvas, float[] values, float[] gradient) {
    Arrays.fill(dTone, 0);
    double squares = 0;
    double densities = Float.MIN_NORMAL;
    for (int i = 0; i < pixels; i++) {
      read(sums, i, pixelSums);
      read(below, i, pixelBelow);
      read(d, i, pixel);
      Flam3Curve.overBackward(values, toneAt, pixelSums, pixelBelow, pixel, dTone);
      write(pixel, 1, d, i);
      write(pixelSums, scale, sums, i);
      float density = sums[Canvas.DENSITY * plane + i];
      sums[Canvas.DENSITY * plane + i] = 0;
      densities += density;
      for (float slope : pixelSums) {
        squares += (double) density * slope * slope;
      }
    }
    canvas.setGradient(sums, plane);
    System.arraycopy(dTone, 0, gradient, toneAt, dTone.length);
    return scale * (float) Math.sqrt(squares / densities);
  }

  private void read(float[] planes, int i, float[] channels) {
    for (int c = 0; c < 4; c++) {
      channels[c] = planes[c * plane + i];
    }
  }

  private void write(float[] channels, float factor, float[] planes, int i) {
    for (int c = 0; c < 4; c++) {
      planes[c * plane + i] = factor * channels[c];
    }
  }
}
