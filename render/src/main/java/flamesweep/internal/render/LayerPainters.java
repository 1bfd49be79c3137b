package flamesweep.internal.render;

import flamesweep.internal.render.paint.Counts;
import flamesweep.internal.render.scene.DrawnScene;
import flamesweep.internal.render.paint.Glow;
import java.util.HashMap;
import flamesweep.internal.render.paint.LayerPainter;
import flamesweep.internal.render.scene.Light;
import java.util.Map;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.paint.Workers;
/** Makes the painters of a job's layers, in its light. One thread at a time. */
final class LayerPainters {
  private final Job job;
  private final Light light;
  private final Workers workers;
  private final Map<Integer, Glow> glows = new HashMap<>();

  LayerPainters(Job job, Workers workers) {
    this.job = job;
    this.workers = workers;
    light = job.settings().light();
  }

  /** From counts that hold this many of the layer's samples. */
  LayerPainter of(SampledScene scene, int layer, Counts counts, long samples) {
    double binsPerSample = job.settings().exposure() * job.raster().frameBins() / samples;
    boolean isLight = scene.hasFlam3Tone(layer);
    Glow glow =
        isLight && light.glow() > 0
            ? glows.computeIfAbsent(layer, _ -> new Glow(scene, layer, job.settings()))
            : null;
    return LayerPainter.of(
            job.raster(), counts, scene.painter(layer, binsPerSample, light), glow, workers)
        // flam3's tone has taken the brightness already.
        .recolored(isLight ? 1 : light.brightness(), light.hue());
  }

  LayerPainter of(DrawnScene.Drawing drawing, int layer) {
    return LayerPainter.of(job.raster(), drawing, layer).recolored(light.brightness(), light.hue());
  }
}
