package flamesweep.internal.kernels.pixels;

import flamesweep.internal.flame.Size;
import java.util.Arrays;

/** Blurs planes of one size, each a number a pixel in rows. One thread at a time. */
public final class GaussianBlur {
  private static final double REACH = 2.5;

  private final int width;
  private final float[] taps;

  /** Each pixel's sum of the taps that fall on the picture, which is less by an edge. */
  private final float[] coverage;

  private final float[] scratch;

  /** With a Gaussian of this many pixels. */
  public GaussianBlur(Size size, double sigma) {
    width = size.width();
    int reach = (int) Math.ceil(REACH * sigma);
    taps = new float[2 * reach + 1];
    for (int i = -reach; i <= reach; i++) {
      taps[i + reach] = i == 0 ? 1 : (float) StrictMath.exp(-i * i / (2 * sigma * sigma));
    }
    scratch = new float[(int) size.pixels()];
    coverage = new float[scratch.length];
    Arrays.fill(coverage, 1);
    sum(coverage);
  }

  public static Picture blurred(Picture picture, double sigma) {
    GaussianBlur blur = new GaussianBlur(picture.size(), sigma);
    float[] rgb = new float[picture.rgb().length];
    float[] plane = new float[rgb.length / 3];
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = picture.rgb()[3 * i + c];
      }
      blur.forward(plane);
      for (int i = 0; i < plane.length; i++) {
        rgb[3 * i + c] = plane[i];
      }
    }
    return new Picture(picture.size(), rgb);
  }

  /** Each number becomes the weighted mean of those around it. */
  public void forward(float[] plane) {
    sum(plane);
    divide(plane);
  }

  /** Turns the gradient of a blurred plane into that of the plane. */
  public void backward(float[] gradient) {
    divide(gradient);
    // A symmetric sum is its own transpose.
    sum(gradient);
  }

  private void divide(float[] plane) {
    for (int i = 0; i < plane.length; i++) {
      plane[i] /= coverage[i];
    }
  }

  private void sum(float[] plane) {
    int reach = taps.length / 2;
    Arrays.fill(scratch, 0);
    for (int shift = -reach; shift <= reach; shift++) {
      for (int row = 0; row < plane.length; row += width) {
        addShifted(plane, shift, taps[shift + reach], scratch, row, row + width);
      }
    }
    Arrays.fill(plane, 0);
    for (int shift = -reach; shift <= reach; shift++) {
      addShifted(scratch, shift * width, taps[shift + reach], plane, 0, plane.length);
    }
  }

  /** Within the stretch from {@code first} to {@code end}, of both arrays. */
  private static void addShifted(
      float[] from, int shift, float weight, float[] to, int first, int end) {
    int until = end - Math.max(0, shift);
    for (int i = first + Math.max(0, -shift); i < until; i++) {
      to[i] += weight * from[i + shift];
    }
  }
}
