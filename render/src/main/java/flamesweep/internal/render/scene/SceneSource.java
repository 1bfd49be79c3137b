package flamesweep.internal.render.scene;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to open a scene again, in another process or from a PNG.
 *
 * @param text a flame file's text
 * @param flame which flame of a file that holds several, by number from 1 or by name
 * @param ignoreUnsupported whether to draw the rest of a file that has parts we cannot draw
 */
public record SceneSource(String text, @Nullable String flame, boolean ignoreUnsupported)
    implements Serializable {
  public static SceneSource of(String text) {
    return new SceneSource(text, null, false);
  }
}
