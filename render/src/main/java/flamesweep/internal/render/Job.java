package flamesweep.internal.render;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.paint.Raster;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is to be rendered.
 *
 * @param scene in the settings' style
 * @param layers those of the scene that are drawn, bottom first
 */
record Job(Scene scene, RenderSettings settings, Raster raster, List<Integer> layers) {
  static Job of(Scene given, RenderSettings settings) {
    Scene scene = settings.style().apply(given);
    Integer only = settings.layer();
    if (only != null && (only < 0 || only >= scene.layers())) {
      throw new InputException(
          "There is no layer " + (only + 1) + ". Choose one from 1 to " + scene.layers() + ".");
    }
    if (settings.light().needsFlam3Tone()
        && IntStream.range(0, scene.layers()).noneMatch(scene::hasFlam3Tone)) {
      throw new InputException(
          "Gamma, vibrancy, highlights and glow need flam3's tone, as motif flames and .flame files have in the standard style. For this picture, use --exposure, --brightness and --hue.");
    }
    return new Job(
        scene,
        settings,
        new Raster(scene, settings),
        only != null ? List.of(only) : IntStream.range(0, scene.layers()).boxed().toList());
  }

  /** Of the pixels that are drawn: a proof's, or else the picture's. */
  Size size() {
    return raster.size();
  }

  int bands() {
    return Band.count(size());
  }

  Batches batches() {
    return new Batches(settings.samples(), settings.seed());
  }
}
