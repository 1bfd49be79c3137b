package flamesweep.internal.render.scene;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Viewport;
import java.io.Serializable;

/**
 * Which part of the plane is shown.
 *
 * @param zoom 1 shows the whole frame
 * @param centerX the frame's longer side spans [-1, 1]
 * @param centerY downward
 */
public record View(double zoom, double centerX, double centerY) implements Serializable {
  public static final View WHOLE = new View(1, 0, 0);
  public static final double MIN_ZOOM = 0.001;
  public static final double MAX_ZOOM = 10_000;

  public View {
    Ranges.check("The zoom", zoom, MIN_ZOOM, MAX_ZOOM);
    Ranges.check("The centre's x", centerX, -1e6, 1e6);
    Ranges.check("The centre's y", centerY, -1e6, 1e6);
  }

  /** Fits a frame of this aspect inside the picture, so that another shape shows more. */
  public Viewport viewport(Size size, double aspect) {
    double scale = zoom * frameSide(size, aspect) / 2;
    return new Viewport(
        size.width(),
        0,
        size.height(),
        scale,
        size.width() / 2.0 - centerX * scale,
        size.height() / 2.0 - centerY * scale);
  }

  /** How many pixels long the frame's longer side is, at a zoom of 1. */
  public static double frameSide(Size size, double aspect) {
    if (size.equals(Size.withLongerSide(size.longerSide(), aspect))) {
      return size.longerSide();
    }
    return Math.min(size.width() / Math.min(1, aspect), size.height() * Math.max(1, aspect));
  }
}
