package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.PortableMath;
import flamesweep.internal.kernels.tone.Flam3Curve;
import flamesweep.internal.kernels.training.Planes;

/** Tones a training step's layers and lays them over each other, and takes gradients back. */
public final class Compositor {
  /**
   * Floats for each cell of each layer. The forward pass leaves the colour below the layer there,
   * and the backward pass the gradients of the cell's four colour sums and of its density.
   */
  public static final int PIXEL_GRADIENTS = 5;

  private Compositor() {}

  /** Finds the densest pixels. A thread for each lane of each layer, if white is the maximum. */
  public static void findPeaks(int thread, int[] params, Object sums, float[] lanes) {
    int first = thread / Lanes.COUNT * Splatter.cells(params);
    int width = params[KernelParams.WIDTH];
    float peak = 0;
    for (int pixel = thread % Lanes.COUNT;
        pixel < width * params[KernelParams.HEIGHT];
        pixel += Lanes.COUNT) {
      peak =
          Math.max(
              peak,
              Splatter.density(sums, first + Splatter.cell(params, pixel % width, pixel / width)));
    }
    lanes[thread] = peak;
  }

  /** A thread for each pixel of the target. The image is planar: red, green, blue and alpha. */
  public static void compose(
      int thread,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      Object sums,
      float[] lanes,
      float[] pixelGradients,
      float[] image) {
    int factor = params[KernelParams.SUPERSAMPLE];
    int width = params[KernelParams.WIDTH] / factor;
    float perUnit = floatParams[KernelParams.PEAK] / floatParams[KernelParams.UNIT];
    float[] total = new float[Planes.CHANNELS];
    float[] color = new float[Planes.CHANNELS];
    float[] exposed = new float[Planes.CHANNELS];
    for (int c = 0; c < Planes.CHANNELS; c++) {
      total[c] = 0;
    }
    for (int part = 0; part < factor * factor; part++) {
      int lowest =
          Splatter.cell(
              params,
              thread % width * factor + part % factor,
              thread / width * factor + part / factor);
      for (int c = 0; c < Planes.CHANNELS; c++) {
        color[c] = c < Planes.ALPHA ? values[FlameLayout.BACKGROUND + c] : 0;
      }
      for (int layer = 0; layer < params[KernelParams.LAYERS]; layer++) {
        int at = table[Table.HEADER * layer + Table.NUMBERS_AT];
        int tone = table[Table.HEADER * layer + Table.TONE_AT];
        int cell = lowest + layer * Splatter.cells(params);
        float exposure = perUnit * values[at + LayerLayout.EXPOSURE];
        for (int c = 0; c < Planes.CHANNELS; c++) {
          pixelGradients[PIXEL_GRADIENTS * cell + c] = color[c];
        }
        if (tone > 0) {
          expose(sums, cell, exposure, exposed);
          Flam3Curve.over(values, tone, exposed, color);
        } else if (Table.isToned(table, layer) > 0) {
          float gain =
              gain(
                  exposure,
                  Splatter.density(sums, cell),
                  white(params, values, lanes, layer, at, exposure, thread));
          float opacity = gain * Splatter.color(sums, cell, 3);
          for (int c = 0; c < Planes.CHANNELS; c++) {
            color[c] +=
                opacity
                    * ((c < Planes.ALPHA ? gain * Splatter.color(sums, cell, c) : 1) - color[c]);
          }
        }
      }
      for (int c = 0; c < Planes.CHANNELS; c++) {
        total[c] += color[c];
      }
    }
    for (int c = 0; c < Planes.CHANNELS; c++) {
      image[c * FusedLoss.pixels(params) + thread] = total[c] / (factor * factor);
    }
  }

  private static void expose(Object sums, int cell, float exposure, float[] exposed) {
    for (int c = 0; c < Planes.CHANNELS; c++) {
      exposed[c] = exposure * Splatter.color(sums, cell, c);
    }
  }

  /** If it is the maximum, no thread reads the layer's own, and the first thread stores it. */
  private static float white(
      int[] params, float[] values, float[] lanes, int layer, int at, float exposure, int thread) {
    if (params[KernelParams.WHITE_IS_MAX] == 0) {
      return values[at + LayerLayout.WHITE];
    }
    float white = Sampling.LEAST_WHITE;
    for (int i = layer * Lanes.COUNT; i < (layer + 1) * Lanes.COUNT; i++) {
      white = Math.max(white, exposure * lanes[i]);
    }
    if (thread == 0) {
      values[at + LayerLayout.WHITE] = white;
    }
    return white;
  }

  /** What turns a pixel's colour sums into its RGBA; the exposure is that of one unit of them. */
  static float gain(float exposure, float density, float white) {
    float w = exposure * density;
    return exposure * Math.min(1f, PortableMath.log(1 + w) / PortableMath.log(1 + white)) / (1 + w);
  }

  /** A thread for each cell of one layer. Those of the border get no gradient. */
  public static void backward(
      int thread,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      Object sums,
      float[] dImage,
      float[] pixelGradients,
      float[] terms) {
    int cells = Splatter.cells(params);
    int layers = params[KernelParams.LAYERS];
    int column = thread % Splatter.stride(params) - Splatter.BORDER;
    int row = thread / Splatter.stride(params) - Splatter.BORDER;
    int inside =
        (column
            | row
            | (params[KernelParams.WIDTH] - 1 - column)
            | (params[KernelParams.HEIGHT] - 1 - row));
    for (int plane = Lanes.squares(params, 0); plane < Lanes.planes(params); plane++) {
      terms[plane * cells + thread] = 0;
    }
    if (inside < 0) {
      for (int i = 0; i < PIXEL_GRADIENTS * layers; i++) {
        pixelGradients[
                PIXEL_GRADIENTS * (i / PIXEL_GRADIENTS * cells + thread) + i % PIXEL_GRADIENTS] =
            0;
      }
    } else {
      int factor = params[KernelParams.SUPERSAMPLE];
      int pixel = row / factor * (params[KernelParams.WIDTH] / factor) + column / factor;
      float perUnit = floatParams[KernelParams.PEAK] / floatParams[KernelParams.UNIT];
      // The gradient of the colour so far, which ends as that of the background.
      float[] d = new float[Planes.CHANNELS];
      for (int c = 0; c < Planes.CHANNELS; c++) {
        d[c] = dImage[c * FusedLoss.pixels(params) + pixel] / (factor * factor);
      }
      for (int layer = layers - 1; layer >= 0; layer--) {
        int at = table[Table.HEADER * layer + Table.NUMBERS_AT];
        int tone = table[Table.HEADER * layer + Table.TONE_AT];
        int cell = layer * cells + thread;
        if (tone > 0) {
          flam3Backward(
              values,
              at,
              tone,
              perUnit,
              sums,
              cell,
              d,
              pixelGradients,
              terms,
              Lanes.tone(params, layer, 0) * cells + thread,
              cells);
        } else if (Table.isToned(table, layer) > 0) {
          paintedBackward(values, at, perUnit, sums, cell, d, pixelGradients);
        }
        float squares = 0;
        int end = PIXEL_GRADIENTS * (cell + Table.isToned(table, layer));
        for (int i = PIXEL_GRADIENTS * cell; i < end; i++) {
          squares += pixelGradients[i] * pixelGradients[i];
        }
        float density = perUnit * Splatter.density(sums, cell);
        terms[Lanes.squares(params, layer) * cells + thread] = density * squares;
        terms[Lanes.density(params, layer) * cells + thread] = density;
      }
      for (int c = 0; c < Planes.ALPHA; c++) {
        terms[Lanes.gradient(params, FlameLayout.BACKGROUND + c) * cells + thread] = d[c];
      }
    }
  }

  /**
   * The gradients of the tone's numbers go to the terms, {@code cells} apart from {@code firstTerm}
   * on.
   */
  private static void flam3Backward(
      float[] values,
      int at,
      int tone,
      float perUnit,
      Object sums,
      int cell,
      float[] d,
      float[] pixelGradients,
      float[] terms,
      int firstTerm,
      int cells) {
    float exposure = values[at + LayerLayout.EXPOSURE];
    float[] exposed = new float[Planes.CHANNELS];
    float[] below = new float[Planes.CHANNELS];
    float[] dTone = new float[LayerLayout.TONE_NUMBERS];
    expose(sums, cell, perUnit * exposure, exposed);
    for (int c = 0; c < Planes.CHANNELS; c++) {
      below[c] = pixelGradients[PIXEL_GRADIENTS * cell + c];
    }
    for (int i = 0; i < LayerLayout.TONE_NUMBERS; i++) {
      dTone[i] = 0;
    }
    Flam3Curve.overBackward(values, tone, exposed, below, d, dTone);
    for (int c = 0; c < Planes.CHANNELS; c++) {
      pixelGradients[PIXEL_GRADIENTS * cell + c] = exposure * exposed[c];
    }
    pixelGradients[PIXEL_GRADIENTS * cell + 4] = 0;
    for (int i = 0; i < LayerLayout.TONE_NUMBERS; i++) {
      terms[firstTerm + i * cells] = dTone[i];
    }
  }

  private static void paintedBackward(
      float[] values,
      int at,
      float perUnit,
      Object sums,
      int cell,
      float[] d,
      float[] pixelGradients) {
    float exposure = values[at + LayerLayout.EXPOSURE];
    float white = values[at + LayerLayout.WHITE];
    float density = perUnit * Splatter.density(sums, cell);
    float alpha = perUnit * Splatter.color(sums, cell, 3);
    float gain = gain(exposure, density, white);
    float opacity = gain * alpha;
    float dOpacity = d[Planes.ALPHA] * (1 - pixelGradients[PIXEL_GRADIENTS * cell + Planes.ALPHA]);
    d[Planes.ALPHA] *= 1 - opacity;
    float dGain = 0;
    for (int c = 0; c < 3; c++) {
      float sum = perUnit * Splatter.color(sums, cell, c);
      dOpacity += d[c] * (gain * sum - pixelGradients[PIXEL_GRADIENTS * cell + c]);
      dGain += d[c] * opacity * sum;
      pixelGradients[PIXEL_GRADIENTS * cell + c] = d[c] * opacity * gain;
      d[c] *= 1 - opacity;
    }
    // Rounded as the maximum was, so that the densest pixel is exactly white.
    float w = perUnit * exposure * Splatter.density(sums, cell);
    float toneSlope = w < white ? 1 / ((1 + w) * PortableMath.log(1 + white)) : 0;
    float dAlpha = dOpacity * gain;
    float dDensity =
        (dGain + dOpacity * alpha) * exposure * (exposure * toneSlope - gain) / (1 + w);
    pixelGradients[PIXEL_GRADIENTS * cell + 3] = dAlpha;
    pixelGradients[PIXEL_GRADIENTS * cell + 4] = dDensity;
  }
}
