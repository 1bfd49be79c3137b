package flamesweep.internal.kernels.pixels;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import java.io.Serializable;

/**
 * The part of the plane that is plotted. A point (X, Y) lies in column {@code floor(X * scale +
 * originX)} and row {@code floor(Y * scale + originY)} of the whole picture, of which only some
 * columns and rows are kept. Parts of one picture see the same samples, so they join with no seam.
 *
 * @param scale pixels per unit of the plane
 */
public record Viewport(
    int firstColumn, int width, int firstRow, int rows, double scale, double originX, double originY)
    implements Serializable {

  /** One that starts at the picture's left edge. */
  public Viewport(int width, int firstRow, int rows, double scale, double originX, double originY) {
    this(0, width, firstRow, rows, scale, originX, originY);
  }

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
    return new Viewport(firstColumn, width, first, count, scale, originX, originY);
  }

  public Viewport columns(int first, int count) {
    return new Viewport(first, count, firstRow, rows, scale, originX, originY);
  }

  /** From the plane to pixels of the whole picture. */
  public Affine toPixels() {
    return new Affine(scale, 0, originX, 0, scale, originY);
  }
}
