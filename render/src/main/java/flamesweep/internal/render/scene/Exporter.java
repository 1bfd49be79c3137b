package flamesweep.internal.render.scene;

import java.util.function.Function;

/**
 * Writes a scene to one kind of file.
 *
 * @param hint what the user should know of the file
 * @param text tells its watcher how far it is, and what the file cannot hold
 */
public record Exporter(String label, String hint, Function<Watcher, String> text) {
  static final String JSON_HINT = "For flamesweep render, or a sweep's start.";
}
