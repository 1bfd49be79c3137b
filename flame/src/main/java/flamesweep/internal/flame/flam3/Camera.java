package flamesweep.internal.flame.flam3;

import static flamesweep.internal.flame.flam3.Element.HUGE;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.RenderSettings;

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
            (int) flame.within("size", size[0], 1, RenderSettings.MAX_SIDE),
            (int) flame.within("size", size[1], 1, RenderSettings.MAX_SIDE)),
        center[0],
        center[1],
        flame.number("scale", 50, 1 / HUGE, HUGE)
            * zoom(flame)
            * flame.number("cam_zoom", 1, 1 / HUGE, HUGE),
        flame.number("rotate", 0));
  }

  /** As a factor. Files hold its logarithm. */
  static double zoom(Element flame) {
    return StrictMath.pow(2, flame.number("zoom", 0, -MOST_ZOOM, MOST_ZOOM));
  }

  static Affine rotation(double degrees) {
    double cosine = StrictMath.cos(Math.toRadians(degrees));
    double sine = StrictMath.sin(Math.toRadians(degrees));
    return new Affine(cosine, -sine, 0, sine, cosine, 0);
  }

  /** From the plane to a scene's frame, whose longer side spans [-1, 1]. */
  Affine toFrame() {
    double factor = 2 * scale / size.longerSide();
    return new Affine(factor, 0, 0, 0, factor, 0)
        .after(rotation(degrees))
        .after(new Affine(1, 0, -centerX, 0, 1, -centerY));
  }

  /** How much of the plane the frame covers. */
  double area() {
    return (double) size.pixels() / (scale * scale);
  }
}
