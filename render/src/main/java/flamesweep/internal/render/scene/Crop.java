package flamesweep.internal.render.scene;

import java.io.Serializable;
import flamesweep.internal.flame.Size;
/** A part of a picture, in its pixels. */
public record Crop(int left, int top, Size size) implements Serializable {
  public static Crop whole(Size picture) {
    return new Crop(0, 0, picture);
  }

  /** The part of about this size whose middle is nearest to a place, and that is in the picture. */
  public static Crop around(double x, double y, Size wanted, Size picture) {
    int width = Math.min(wanted.width(), picture.width());
    int height = Math.min(wanted.height(), picture.height());
    return new Crop(
        Math.clamp(Math.round(x - width / 2.0), 0, picture.width() - width),
        Math.clamp(Math.round(y - height / 2.0), 0, picture.height() - height),
        new Size(width, height));
  }

  boolean isWithin(Size picture) {
    return Math.min(left, top) >= 0
        && left <= picture.width() - size.width()
        && top <= picture.height() - size.height();
  }

  /** As ImageMagick writes it. */
  @Override
  public String toString() {
    return size + "+" + left + "+" + top;
  }
}
