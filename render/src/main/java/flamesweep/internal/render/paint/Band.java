package flamesweep.internal.render.paint;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import java.util.Arrays;

/**
 * A few whole rows of a picture: the unit that is painted, encoded and stored. Bands lie at the
 * same rows however the picture is cut into strips.
 *
 * @param rows indexed [row][channel][column]: red, green and blue, each multiplied by alpha, and
 *     alpha
 */
public record Band(int index, float[][][] rows) {
  public static final int ROWS = 32;
  public static final int BYTES_PER_PIXEL = 4 * Float.BYTES;

  public static int count(Size size) {
    return Math.ceilDiv(size.height(), ROWS);
  }

  /** A band with nothing on it. */
  public static Band clear(Size size, int index) {
    return new Band(
        index, new float[Math.min(ROWS, size.height() - index * ROWS)][4][size.width()]);
  }

  public int firstRow() {
    return index * ROWS;
  }

  public int width() {
    return rows[0][0].length;
  }

  /** Changes this band to how it looks in front of another. */
  public Band over(Band below) {
    for (int y = 0; y < rows.length; y++) {
      float[] alpha = rows[y][3];
      for (int channel = 0; channel < 4; channel++) {
        float[] top = rows[y][channel];
        float[] under = below.rows[y][channel];
        for (int x = 0; x < top.length; x++) {
          top[x] += (1 - alpha[x]) * under[x];
        }
      }
    }
    return this;
  }

  /** Changes this band to how it looks in front of a colour. */
  public Band over(Rgba background) {
    if (background.alpha() == 0) {
      return this;
    }
    double[] color = background.toArray();
    for (float[][] row : rows) {
      float[] alpha = row[3];
      for (int channel = 0; channel < 3; channel++) {
        float[] top = row[channel];
        float under = (float) color[channel];
        for (int x = 0; x < top.length; x++) {
          top[x] += (1 - alpha[x]) * under;
        }
      }
      Arrays.fill(alpha, 1);
    }
    return this;
  }
}
