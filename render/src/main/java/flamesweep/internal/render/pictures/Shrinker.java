package flamesweep.internal.render.pictures;

import flamesweep.internal.flame.Size;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.util.Arrays;

/** Shrinks by area a row at a time, so that the large picture is never held as floats. */
final class Shrinker {
  private final Size from;
  private final Shrunk result;
  private final int channels;
  private final Axis columns;
  private final Axis rows;
  private final float[] stretch;

  /** One cell longer than a row, for the last pixel's second share, which is zero. */
  private final float[] line;

  /**
   * Old pixel i gives {@code near[i]} to new pixel {@code cell[i]}, and {@code far[i]} to the next.
   */
  private record Axis(int[] cell, float[] near, float[] far) {
    static Axis of(int from, int to) {
      Axis axis = new Axis(new int[from], new float[from], new float[from]);
      for (int i = 0; i < from; i++) {
        // Measured in 1 / (from * to) of the axis, so that every overlap is a whole number.
        long start = (long) i * to;
        long cell = start / from;
        long near = Math.min(start + to, (cell + 1) * from) - start;
        axis.cell[i] = (int) cell;
        axis.near[i] = (float) near / from;
        axis.far[i] = (float) (to - near) / from;
      }
      return axis;
    }
  }

  Shrinker(Size from, Size to, ColorModel model) {
    this.from = from;
    channels = model.getNumComponents();
    result =
        new Shrunk(
            to,
            model.getColorSpace(),
            model.hasAlpha(),
            new float[Math.toIntExact(to.pixels() * channels)]);
    columns = Axis.of(from.width(), to.width());
    rows = Axis.of(from.height(), to.height());
    stretch = new float[RowSamples.MAX_PIXELS * channels];
    line = new float[(to.width() + 1) * channels];
  }

  /** Adds the rows from {@code top} down. */
  void add(BufferedImage band, int top) {
    RowSamples samples = new RowSamples(band);
    for (int y = 0; y < band.getHeight(); y++) {
      Arrays.fill(line, 0);
      for (int x = 0; x < from.width(); x += RowSamples.MAX_PIXELS) {
        int count = Math.min(RowSamples.MAX_PIXELS, from.width() - x);
        samples.read(x, y, count, stretch);
        addStretch(x, count);
      }
      int row = top + y;
      addLine(rows.cell[row], rows.near[row]);
      if (rows.far[row] > 0) {
        addLine(rows.cell[row] + 1, rows.far[row]);
      }
    }
  }

  private void addStretch(int left, int count) {
    for (int i = 0; i < count; i++) {
      int cell = columns.cell[left + i] * channels;
      float near = columns.near[left + i];
      float far = columns.far[left + i];
      for (int channel = 0; channel < channels; channel++) {
        float value = stretch[i * channels + channel];
        line[cell + channel] += near * value;
        line[cell + channels + channel] += far * value;
      }
    }
  }

  private void addLine(int row, float share) {
    int length = result.size().width() * channels;
    float[] samples = result.samples();
    for (int i = 0; i < length; i++) {
      samples[row * length + i] += share * line[i];
    }
  }

  Shrunk result() {
    return result;
  }
}
