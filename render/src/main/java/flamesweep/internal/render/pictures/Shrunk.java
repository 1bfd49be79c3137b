package flamesweep.internal.render.pictures;

import flamesweep.internal.flame.Size;
import java.awt.color.ColorSpace;

/**
 * A picture at its final size, still in its file's colour space.
 *
 * @param samples for each pixel, the space's components times alpha, then alpha if it has any; all
 *     in [0, 1]
 */
record Shrunk(Size size, ColorSpace space, boolean hasAlpha, float[] samples) {
  int channels() {
    return space.getNumComponents() + (hasAlpha ? 1 : 0);
  }
}
