package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.PortableMath;

/** Tones a training step's layers and lays them over each other, and takes gradients back. */
public final class Compositor {
  /**
   * Floats for each cell of each layer. The forward pass leaves the colour below the layer there,
   * and the backward pass the gradients of the cell's four colour sums and of its density.
   */
  public static final int SLOPES = 5;

  private Compositor() {}

  /** Finds the densest pixels. A thread for each lane of each layer, if white is the maximum. */
  public static void findPeaks(int thread, int[] orders, Object sums, float[] lanes) {
    int first = thread / Lanes.COUNT * Splatter.cells(orders);
    int width = orders[KernelParams.WIDTH];
    float peak = 0;
    for (int pixel = thread % Lanes.COUNT;
        pixel < width * orders[KernelParams.HEIGHT];
        pixel += Lanes.COUNT) {
      peak =
          Math.max(
              peak,
              Splatter.density(sums, first + Splatter.cell(orders, pixel % width, pixel / width)));
    }
    lanes[thread] = peak;
  }

  /** A thread for each pixel of the target. The image is planar: red, then green, then blue. */
  public static void compose(
      int thread,
      int[] orders,
      float[] dials,
      int[] table,
      float[] values,
      Object sums,
      float[] lanes,
      float[] slopes,
      float[] image) {
    int factor = orders[KernelParams.SUPERSAMPLE];
    int width = orders[KernelParams.WIDTH] / factor;
    float perUnit = dials[KernelParams.PEAK] / dials[KernelParams.UNIT];
    float red = 0;
    float green = 0;
    float blue = 0;
    for (int part = 0; part < factor * factor; part++) {
      int lowest =
          Splatter.cell(
              orders,
              thread % width * factor + part % factor,
              thread / width * factor + part / factor);
      float r = values[FlameLayout.BACKGROUND];
      float g = values[FlameLayout.BACKGROUND + 1];
      float b = values[FlameLayout.BACKGROUND + 2];
      for (int layer = 0; layer < orders[KernelParams.LAYERS]; layer++) {
        int at = table[Table.HEADER * layer + Table.NUMBERS_AT];
        int cell = lowest + layer * Splatter.cells(orders);
        float exposure = perUnit * values[at + LayerLayout.EXPOSURE];
        float gain =
            gain(
                exposure,
                Splatter.density(sums, cell),
                white(orders, values, lanes, layer, at, exposure, thread));
        float opacity = gain * Splatter.color(sums, cell, 3);
        slopes[SLOPES * cell] = r;
        slopes[SLOPES * cell + 1] = g;
        slopes[SLOPES * cell + 2] = b;
        r += opacity * (gain * Splatter.color(sums, cell, 0) - r);
        g += opacity * (gain * Splatter.color(sums, cell, 1) - g);
        b += opacity * (gain * Splatter.color(sums, cell, 2) - b);
      }
      red += r;
      green += g;
      blue += b;
    }
    int pixels = FusedLoss.pixels(orders);
    float share = 1f / (factor * factor);
    image[thread] = share * red;
    image[pixels + thread] = share * green;
    image[2 * pixels + thread] = share * blue;
  }

  /** If it is the maximum, no thread reads the layer's own, and the first thread stores it. */
  private static float white(
      int[] orders, float[] values, float[] lanes, int layer, int at, float exposure, int thread) {
    if (orders[KernelParams.WHITE_IS_MAX] == 0) {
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
      int[] orders,
      float[] dials,
      int[] table,
      float[] values,
      Object sums,
      float[] dImage,
      float[] slopes,
      float[] terms) {
    int cells = Splatter.cells(orders);
    int layers = orders[KernelParams.LAYERS];
    int column = thread % Splatter.stride(orders) - Splatter.BORDER;
    int row = thread / Splatter.stride(orders) - Splatter.BORDER;
    int inside =
        (column | row | (orders[KernelParams.WIDTH] - 1 - column) | (orders[KernelParams.HEIGHT] - 1 - row));
    if (inside < 0) {
      for (int i = 0; i < SLOPES * layers; i++) {
        slopes[SLOPES * (i / SLOPES * cells + thread) + i % SLOPES] = 0;
      }
      for (int plane = Lanes.squares(0); plane < Lanes.planes(layers); plane++) {
        terms[plane * cells + thread] = 0;
      }
    } else {
      int factor = orders[KernelParams.SUPERSAMPLE];
      int pixel = row / factor * (orders[KernelParams.WIDTH] / factor) + column / factor;
      // The gradient of the colour so far, which ends as that of the background.
      int d = Lanes.gradient(layers, FlameLayout.BACKGROUND) * cells + thread;
      for (int c = 0; c < 3; c++) {
        terms[d + c * cells] = dImage[c * FusedLoss.pixels(orders) + pixel] / (factor * factor);
      }
      for (int layer = layers - 1; layer >= 0; layer--) {
        int at = table[Table.HEADER * layer + Table.NUMBERS_AT];
        layerBackward(dials, values, at, sums, layer, cells, thread, d, slopes, terms);
      }
    }
  }

  private static void layerBackward(
      float[] dials,
      float[] values,
      int at,
      Object sums,
      int layer,
      int cells,
      int lowest,
      int d,
      float[] slopes,
      float[] terms) {
    int cell = layer * cells + lowest;
    float perUnit = dials[KernelParams.PEAK] / dials[KernelParams.UNIT];
    float exposure = values[at + LayerLayout.EXPOSURE];
    float white = values[at + LayerLayout.WHITE];
    float density = perUnit * Splatter.density(sums, cell);
    float alpha = perUnit * Splatter.color(sums, cell, 3);
    float gain = gain(exposure, density, white);
    float opacity = gain * alpha;
    float dOpacity = 0;
    float dGain = 0;
    float squares = 0;
    for (int c = 0; c < 3; c++) {
      float sum = perUnit * Splatter.color(sums, cell, c);
      float dColor = terms[d + c * cells];
      float slope = dColor * opacity * gain;
      dOpacity += dColor * (gain * sum - slopes[SLOPES * cell + c]);
      dGain += dColor * opacity * sum;
      squares += slope * slope;
      slopes[SLOPES * cell + c] = slope;
      terms[d + c * cells] = dColor * (1 - opacity);
    }
    // Rounded as the maximum was, so that the densest pixel is exactly white.
    float w = perUnit * exposure * Splatter.density(sums, cell);
    float toneSlope = w < white ? 1 / ((1 + w) * PortableMath.log(1 + white)) : 0;
    float dAlpha = dOpacity * gain;
    float dDensity =
        (dGain + dOpacity * alpha) * exposure * (exposure * toneSlope - gain) / (1 + w);
    slopes[SLOPES * cell + 3] = dAlpha;
    slopes[SLOPES * cell + 4] = dDensity;
    terms[Lanes.squares(layer) * cells + lowest] =
        density * (squares + dAlpha * dAlpha + dDensity * dDensity);
    terms[Lanes.density(layer) * cells + lowest] = density;
  }
}
