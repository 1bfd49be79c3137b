package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Palette;
import flamesweep.internal.kernels.layout.LayerLayout;
import java.util.Arrays;

/**
 * Gives a sample the four channels that it adds: its blended colour, or its palette's.
 *
 * @param training whether a palette that does not blend is blended all the same
 */
record Shader(LayerLayout layout, double[] values, boolean training) {
  double[] rgba(double[] color, double visibility) {
    double[] rgba = new double[4];
    Arrays.setAll(
        rgba, c -> visibility * (layout.hasPalette() ? lookUp(place(color[0]), c) : color[c]));
    return rgba;
  }

  /** Adds to the palette's gradient, and returns the colour's. */
  double[] backward(double[] color, double visibility, double[] dRgba, double[] gradient) {
    if (!layout.hasPalette()) {
      return Arrays.stream(dRgba).map(d -> visibility * d).toArray();
    }
    double place = place(color[0]);
    int slot = slot(place);
    double dPlace = 0;
    for (int c = 0, at = layout.paletteAt() + 4 * slot; c < 4; c++, at++) {
      gradient[at] += visibility * dRgba[c] * (slot + 1 - place);
      gradient[at + 4] += visibility * dRgba[c] * (place - slot);
      dPlace += visibility * dRgba[c] * (values[at + 4] - values[at]);
    }
    return new double[] {place > 0 && place < Palette.SIZE - 1 ? Palette.SIZE * dPlace : 0};
  }

  private double place(double index) {
    double scaled = index * Palette.SIZE;
    double place = layout.paletteBlends() ? scaled : training ? scaled - 0.5 : Math.floor(scaled);
    return Math.clamp(place, 0, Palette.SIZE - 1);
  }

  private static int slot(double place) {
    return Math.min(Palette.SIZE - 2, (int) place);
  }

  private double lookUp(double place, int channel) {
    int at = layout.paletteAt() + 4 * slot(place) + channel;
    return values[at] + (place - slot(place)) * (values[at + 4] - values[at]);
  }
}
