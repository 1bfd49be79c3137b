package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.training.PassOptions;

/**
 * Tones the sums of a layer, or of layers that are toned together, and lays them over a picture.
 */
sealed interface Compositor permits PaintedCompositor, Flam3Compositor {
  static Compositor of(LayerLayout layer, int pixels, PassOptions options) {
    return layer.toneAt() > 0
        ? new Flam3Compositor(layer, pixels)
        : new PaintedCompositor(layer, pixels, options.whiteIsMax());
  }

  /**
   * Takes the canvas's sums.
   *
   * @param sampleScale the exposed density of one sample at full weight
   */
  void paintOver(Canvas canvas, float sampleScale, float[] values, float[] picture);

  /**
   * Sets the canvas's gradient, adds to the tone's, and turns {@code d} from the gradient of the
   * picture into that of the picture below.
   *
   * @return the root mean square, over samples, of the gradient of the pixel that they fall on
   */
  float backward(float[] d, Canvas canvas, float[] values, float[] gradient);
}
