package flamesweep.internal.flame.flam3;

import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.render.scene.Flam3Tone;
import flamesweep.internal.render.scene.RenderSettings;
import java.util.List;

/**
 * One flame of a .flame file.
 *
 * @param layers one, but in JWildfire's files; their samples are summed and then toned together
 * @param settings how the file asks to be rendered
 */
record Genome(Camera camera, Flam3Tone.Look look, List<Part> layers, RenderSettings settings) {
  /**
   * A layer.
   *
   * @param density the share of the flame's sample count that it draws
   */
  record Part(Attractor attractor, double density) {}
}
