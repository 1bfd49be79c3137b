package flamesweep.internal.render.scene;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Viewport;

/** A scene that works out its pixels itself, with no histogram. */
public non-sealed interface DrawnScene extends Scene {
  /**
   * Does whatever the whole picture needs first. Long work reports to the watcher, and returns what
   * it has once cancelled.
   *
   * @param whole all the pixels that will be asked for, with any supersampling and margin
   */
  Drawing prepare(Viewport whole, RenderSettings settings, Backend backend, Watcher watcher);

  /** The memory that the drawing holds. A render that lacks it is refused before it starts. */
  default long bytesNeeded(Viewport whole) {
    return 0;
  }

  /** A prepared picture. Many threads draw parts of it at once. */
  interface Drawing {
    /**
     * Draws some rows. A pixel must not depend on which strip it is asked for in.
     *
     * @param rgba zeros, indexed [row of the strip][channel][column], that receive red, green and
     *     blue, each multiplied by alpha, and alpha
     */
    void draw(int layer, Viewport strip, float[][][] rgba);

    /** Whether preparing did all the work, so that drawing only copies and needs no draft. */
    default boolean isWorkedOut() {
      return false;
    }
  }
}
