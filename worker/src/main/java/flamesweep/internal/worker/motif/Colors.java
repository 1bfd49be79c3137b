package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Arithmetic on colours as arrays of red, green and blue. */
final class Colors {
  private Colors() {}

  static double[] of(IntToDoubleFunction channel) {
    return new double[] {
      channel.applyAsDouble(0), channel.applyAsDouble(1), channel.applyAsDouble(2)
    };
  }

  static double[] at(Picture picture, int pixel) {
    return of(c -> picture.rgb()[3 * pixel + c]);
  }

  static Picture picture(Size size, IntFunction<double[]> colorOfPixel) {
    float[] rgb = new float[3 * (int) size.pixels()];
    for (int i = 0; i < rgb.length; i += 3) {
      double[] color = colorOfPixel.apply(i / 3);
      for (int c = 0; c < 3; c++) {
        rgb[i + c] = (float) color[c];
      }
    }
    return new Picture(size, rgb);
  }

  /** Each pixel as the grey that this makes of its colour. */
  static Picture greys(Picture picture, ToDoubleFunction<double[]> grey) {
    return picture(
        picture.size(),
        i -> {
          double value = grey.applyAsDouble(at(picture, i));
          return of(_ -> value);
        });
  }

  static double peak(double[] color) {
    return Math.max(color[0], Math.max(color[1], color[2]));
  }

  static double least(double[] color) {
    return Math.min(color[0], Math.min(color[1], color[2]));
  }

  static double luma(double[] color) {
    return 0.3 * color[0] + 0.55 * color[1] + 0.15 * color[2];
  }

  /** At full brightness. */
  static double[] brightest(double[] color) {
    double peak = peak(color);
    return of(c -> color[c] / peak);
  }

  /** Sorts the values. */
  static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values[(int) (share * (values.length - 1))];
  }

  static double smoothStep(double from, double to, double x) {
    double t = Math.clamp((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
  }
}
