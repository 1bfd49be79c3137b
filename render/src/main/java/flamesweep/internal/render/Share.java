package flamesweep.internal.render;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.scene.SampledScene;
import java.io.Serializable;

/** A run of one layer's batches, binned to one strip. It can be drawn in any process. */
public record Share(int layer, Viewport strip, Batches batches, int firstBatch, int untilBatch)
    implements Serializable {
  public int count() {
    return untilBatch - firstBatch;
  }

  public long samples() {
    return batches.samplesIn(untilBatch) - batches.samplesIn(firstBatch);
  }

  /** One of {@code parts} nearly equal parts. */
  public Share part(int index, int parts) {
    return new Share(
        layer,
        strip,
        batches,
        firstBatch + (int) ((long) count() * index / parts),
        firstBatch + (int) ((long) count() * (index + 1) / parts));
  }

  /** Draws one batch, and returns how many samples that was. */
  public int plot(SampledScene scene, Backend backend, int batch, Histogram histogram) {
    int samples = batches.samplesOf(batch);
    scene.plot(backend, layer, strip, samples, batches.seedOf(layer, batch), histogram);
    return samples;
  }
}
