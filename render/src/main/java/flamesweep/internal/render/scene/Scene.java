package flamesweep.internal.render.scene;

import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Size;
import java.util.List;
import java.util.Map;

/**
 * Something that can be rendered in strips. Its frame is centred on the origin, with [-1, 1] along
 * the longer side and y downward. Any number of threads may share one.
 */
public sealed interface Scene permits SampledScene, DrawnScene {
  SceneSource source();

  Fractal fractal();

  /** The files that it can be written to, which always include JSON. */
  Map<ExportFormat, Exporter> exporters();

  /** The frame's width / height. */
  double aspect();

  /** How many layers it has. They are laid over each other, the first at the bottom. */
  int layers();

  /** How it is rendered where the user says nothing. */
  RenderSettings defaults();

  /** The fewest samples that it gets by default, where the user chooses the size. */
  default long leastSamples(Size size) {
    return 0;
  }

  /** Whether a layer is light, with a brightness and a gamma of its own, and not paint or ink. */
  default boolean hasFlam3Tone(int layer) {
    return false;
  }

  /** What the user should be told about the file. */
  default List<String> notes() {
    return List.of();
  }
}
