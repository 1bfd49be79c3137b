package flamesweep.internal.render.pictures;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Set;

/** Undoes EXIF's eight ways of storing a picture. */
final class Orientation {
  static final int UPRIGHT = 1;

  private static final int FIRST_TRANSPOSED = 5;
  private static final Set<Integer> COLUMNS_REVERSED = Set.of(2, 3, 7, 8);
  private static final Set<Integer> ROWS_REVERSED = Set.of(3, 4, 6, 7);

  private Orientation() {}

  static RgbaPicture upright(RgbaPicture stored, int orientation) {
    return new RgbaPicture(
        upright(stored.colors(), orientation),
        stored.alpha() == null ? null : upright(stored.alpha(), orientation));
  }

  static Picture upright(Picture stored, int orientation) {
    if (orientation == UPRIGHT) {
      return stored;
    }
    boolean transposed = orientation >= FIRST_TRANSPOSED;
    boolean columnsReversed = COLUMNS_REVERSED.contains(orientation);
    boolean rowsReversed = ROWS_REVERSED.contains(orientation);
    int width = stored.width();
    int height = stored.height();
    float[] rgb = new float[stored.rgb().length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int column = columnsReversed ? width - 1 - x : x;
        int row = rowsReversed ? height - 1 - y : y;
        int pixel = transposed ? column * height + row : row * width + column;
        System.arraycopy(stored.rgb(), 3 * (y * width + x), rgb, 3 * pixel, 3);
      }
    }
    return new Picture(transposed ? new Size(height, width) : stored.size(), rgb);
  }
}
