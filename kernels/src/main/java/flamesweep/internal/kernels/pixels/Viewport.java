package flamesweep.internal.kernels.pixels;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import java.io.Serializable;

/**
 * The part of the plane that is plotted. A point (X, Y) lies in column {@code floor(X * scale +
 * originX)} and row {@code floor(Y * scale + originY)} of the whole picture, of which only a strip
 * of rows is kept. Strips of one picture see the same samples, so they join with no seam.
 *
 * @param scale pixels per unit of the plane
 */
public record Viewport(
    int width, int firstRow, int rows, double scale, double originX, double originY)
    implements Serializable {

  /** The whole picture, with [-1, 1] spanning its longer side. */
  public static Viewport whole(Size size) {
    return new Viewport(
        size.width(),
        0,
        size.height(),
        size.longerSide() / 2.0,
        size.width() / 2.0,
        size.height() / 2.0);
  }

  public Viewport strip(int first, int count) {
    return new Viewport(width, first, count, scale, originX, originY);
  }

  /** From the plane to pixels of the whole picture. */
  public Affine toPixels() {
    return new Affine(scale, 0, originX, 0, scale, originY);
  }
}
