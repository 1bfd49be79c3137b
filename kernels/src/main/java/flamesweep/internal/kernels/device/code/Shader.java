package flamesweep.internal.kernels.device.code;

import static flamesweep.internal.kernels.device.code.Sampler.COLOR;
import static flamesweep.internal.kernels.device.code.Sampler.RGBA;
import static flamesweep.internal.kernels.device.code.Sampler.SHOWN;

import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.Sampling;

/** Gives the shown point the four channels that it adds: its blended colour, or its palette's. */
final class Shader {
  private Shader() {}

  /** Where the shown point lies on the palette, as training has it. */
  static float place(int[] table, int header, float[] points) {
    return Sampling.palettePlace(points[SHOWN + COLOR], table[header + Table.PALETTE_BLENDS] > 0);
  }

  /** As a render has it, which does not blend unless the palette asks. */
  static float plottedPlace(int[] table, int header, float[] points) {
    float place = Sampling.palettePlace(points[SHOWN + COLOR], true);
    return table[header + Table.PALETTE_BLENDS] > 0 ? place : (float) (int) place;
  }

  /** The channels are held to what the sums have room for. */
  static void shade(
      int[] table, float[] values, int header, float visibility, float place, float[] points) {
    int palette = table[header + Table.PALETTE_AT];
    int slot = Sampling.paletteSlot(place);
    for (int c = 0; c < 4; c++) {
      float channel = points[SHOWN + COLOR + c];
      if (palette > 0) {
        int at = palette + 4 * slot + c;
        channel = values[at] + (place - slot) * (values[at + 4] - values[at]);
      }
      points[RGBA + c] = visibility * Math.min(1f, Math.max(0f, channel));
    }
  }

  /** Gives the four channels the colours of the copy whose numbers are at {@code copy}. */
  static void recolor(float[] values, int copy, float[] points) {
    float alpha = points[RGBA + 3];
    for (int c = 0; c < 4; c++) {
      float channel =
          values[copy + CopyLayout.FROM + c] * alpha
              + values[copy + CopyLayout.SPAN + c] * points[RGBA + c];
      points[RGBA + c] = Math.min(1f, Math.max(0f, channel));
    }
  }

  /**
   * Turns the gradient of the four channels, which is at {@code a}, into that of the point's
   * colour.
   */
  static void backward(
      int[] table,
      float[] values,
      int header,
      float visibility,
      float place,
      float[] adjoints,
      int a,
      float[] rows,
      int shift) {
    int palette = table[header + Table.PALETTE_AT];
    int slot = Sampling.paletteSlot(place);
    float dPlace = 0;
    for (int c = 0; c < 4; c++) {
      float d = visibility * adjoints[a + c];
      adjoints[a + c] = palette > 0 ? 0 : d;
      if (palette > 0) {
        int at = palette + 4 * slot + c;
        rows[shift + at] += d * (slot + 1 - place);
        rows[shift + at + 4] += d * (place - slot);
        dPlace += d * (values[at + 4] - values[at]);
      }
    }
    adjoints[a] += dPlace * Sampling.paletteSlope(place);
  }
}
