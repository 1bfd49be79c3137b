package flamesweep.internal.render.paint;

import java.util.Arrays;
import flamesweep.internal.kernels.tone.Painter;
/** Changes the colours of a finished row of a {@link Band}. */
final class Recoloring {
  private static final int SIXTHS = 6;

  private Recoloring() {}

  static void brighten(float[][] rgba, double factor) {
    if (factor != 1) {
      float[][] colors = Arrays.copyOf(rgba, 3);
      Lines.setScaled(colors, colors, (float) factor);
      Painter.clamp(rgba);
    }
  }

  /** Keeps each pixel's largest and smallest channel, and so its value and its saturation. */
  static void turnHue(float[][] rgba, double degrees) {
    float turn = (float) ((degrees + 360) % 360 / 360 * SIXTHS);
    if (turn == 0) {
      return;
    }
    for (int x = 0; x < rgba[0].length; x++) {
      float red = rgba[0][x];
      float green = rgba[1][x];
      float blue = rgba[2][x];
      float most = Math.max(red, Math.max(green, blue));
      float chroma = most - Math.min(red, Math.min(green, blue));
      if (chroma > 0) {
        float hue =
            red >= most
                ? (green - blue) / chroma
                : green >= most ? 2 + (blue - red) / chroma : 4 + (red - green) / chroma;
        for (int channel = 0; channel < 3; channel++) {
          // A channel is full within a sixth of its own hue, and empty from two sixths away.
          float past = hue + turn - 2 * channel;
          float away = Math.abs(past - SIXTHS * Math.round(past / SIXTHS));
          rgba[channel][x] = most - chroma * Math.clamp(away - 1, 0, 1);
        }
      }
    }
  }
}
