package flamesweep.internal.flame.flam3;

import static flamesweep.internal.flame.flam3.Element.HUGE;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Size;

/**
 * What part of the plane a flame shows.
 *
 * @param scale pixels per unit of the plane, with any zoom
 * @param degrees how far the plane is turned about the centre
 */
record Camera(Size size, double centerX, double centerY, double scale, double degrees) {
  private static final double MOST_ZOOM = 30;

  static Camera read(Element flame) {
    double[] size = flame.has("size") ? flame.numbers("size", 2) : new double[] {100, 100};
    double[] center = flame.has("center") ? flame.numbers("center", 2) : new double[2];
    return new Camera(
        new Size(
            (int) flame.within("size", size[0], 1, RenderHints.MAX_SIDE),
            (int) flame.within("size", size[1], 1, RenderHints.MAX_SIDE)),
        center[0],
        center[1],
        flame.number("scale", 50, 1 / HUGE, HUGE)
            * zoom(flame)
            * flame.number("cam_zoom", 1, 1 / HUGE, HUGE),
        flame.number("rotate", 0));
  }

  /** The camera with this area whose map to the frame is nearest to the given one. */
  static Camera nearest(Affine toFrame, Size size, double area) {
    double scale = Math.sqrt((double) size.pixels() / area);
    Affine back = toFrame.inverse();
    double degrees = Math.toDegrees(StrictMath.atan2(toFrame.d(), toFrame.a()));
    return Double.isFinite(back.c() + back.f())
        ? new Camera(size, back.c(), back.f(), scale, degrees)
        : new Camera(size, 0, 0, scale, 0);
  }

  /** As a factor. Files hold its logarithm. */
  static double zoom(Element flame) {
    return StrictMath.pow(2, flame.number("zoom", 0, -MOST_ZOOM, MOST_ZOOM));
  }

  /** From the plane to the frame, whose longer side spans [-1, 1]. */
  Affine toFrame() {
    double factor = 2 * scale / size.longerSide();
    return Affine.scaling(factor)
        .after(Affine.rotation(Math.toRadians(degrees)))
        .after(Affine.translation(-centerX, -centerY));
  }

  /** How much of the plane the frame covers. */
  double area() {
    return (double) size.pixels() / (scale * scale);
  }
}
