package flamesweep.internal.kernels.pixels;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import java.io.Serializable;

/**
 * An opaque picture.
 *
 * @param rgb sRGB values in [0, 1]: rows from the top, channels interleaved. Not copied, so nobody
 *     changes it once the picture is shared.
 */
public record Picture(Size size, float[] rgb) implements Serializable {
  public Picture {
    if (rgb.length != 3 * size.pixels()) {
      throw new IllegalArgumentException(rgb.length + " numbers are not a picture of " + size);
    }
  }

  public static Picture filled(Size size, Rgba color) {
    float[] rgb = new float[Math.toIntExact(3 * size.pixels())];
    for (int i = 0; i < rgb.length; i += 3) {
      rgb[i] = (float) color.red();
      rgb[i + 1] = (float) color.green();
      rgb[i + 2] = (float) color.blue();
    }
    return new Picture(size, rgb);
  }

  public int width() {
    return size.width();
  }

  public int height() {
    return size.height();
  }

  /** Each new pixel is the mean of the area that it covers. */
  public Picture resized(Size wanted) {
    if (wanted.equals(size)) {
      return this;
    }
    float[] fewerRows = resample(rgb, 1, height(), wanted.height(), 3 * width());
    return new Picture(wanted, resample(fewerRows, wanted.height(), width(), wanted.width(), 3));
  }

  /** Resamples the middle axis of an array shaped [lines][from][run]. */
  private static float[] resample(float[] source, int lines, int from, int to, int run) {
    float[] result = new float[lines * to * run];
    for (int line = 0; line < lines; line++) {
      for (int cell = 0; cell < to; cell++) {
        // Measured in 1 / (from * to) of the axis, so that every overlap is a whole number.
        long start = (long) cell * from;
        long end = start + from;
        for (long old = start / to; old * to < end; old++) {
          float share = (float) (Math.min(end, (old + 1) * to) - Math.max(start, old * to)) / from;
          int in = (line * from + (int) old) * run;
          int out = (line * to + cell) * run;
          for (int i = 0; i < run; i++) {
            result[out + i] += share * source[in + i];
          }
        }
      }
    }
    return result;
  }

  /**
   * Pearson's, over pixels and channels; 0 if either picture is one grey.
   *
   * @param weights how much each pixel matters
   */
  public double correlation(Picture other, float[] weights) {
    double total = 0;
    double mean = 0;
    double otherMean = 0;
    for (int i = 0; i < rgb.length; i++) {
      total += weights[i / 3];
      mean += (double) weights[i / 3] * rgb[i];
      otherMean += (double) weights[i / 3] * other.rgb[i];
    }
    double product = 0;
    double square = 0;
    double otherSquare = 0;
    for (int i = 0; i < rgb.length; i++) {
      double own = rgb[i] - mean / total;
      double others = other.rgb[i] - otherMean / total;
      product += weights[i / 3] * own * others;
      square += weights[i / 3] * own * own;
      otherSquare += weights[i / 3] * others * others;
    }
    return Math.min(square, otherSquare) > 1e-10 * total
        ? product / Math.sqrt(square * otherSquare)
        : 0;
  }

  /** The mean of squared differences over pixels and channels. */
  public double meanSquaredError(Picture other) {
    if (!size.equals(other.size)) {
      throw new IllegalArgumentException("Cannot compare " + size + " with " + other.size);
    }
    double sum = 0;
    for (int i = 0; i < rgb.length; i++) {
      double difference = rgb[i] - other.rgb[i];
      sum += difference * difference;
    }
    return sum / rgb.length;
  }
}
