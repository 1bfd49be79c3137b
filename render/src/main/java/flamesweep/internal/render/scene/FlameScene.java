package flamesweep.internal.render.scene;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PointBatch;
import flamesweep.internal.kernels.tone.Painter;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A flame of our own model. */
public record FlameScene(SceneSource source, Flame flame) implements SampledScene {
  @Override
  public double aspect() {
    return flame.aspect();
  }

  @Override
  public int layers() {
    return flame.layers().size();
  }

  @Override
  public RenderSettings defaults() {
    return RenderSettings.of(flame.aspect(), flame.background());
  }

  @Override
  public OptionalInt toneSize() {
    return OptionalInt.of(flame.toneSize());
  }

  @Override
  public void plot(
      Backend backend, int layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    backend.plot(flame.layers().get(layer), viewport, samples, seed, histogram);
  }

  @Override
  public Tone tone(int layer, double binsPerSample) {
    Painter painter = new Painter(flame.layers().get(layer), binsPerSample, 1);
    return (sums, rgba) -> {
      // One short loop a job, so that the JIT vectorizes each.
      float[] counts = sums[4];
      float[] gains = rgba[3];
      float[] alphas = sums[3];
      for (int x = 0; x < gains.length; x++) {
        gains[x] = painter.gain(counts[x]);
      }
      for (int channel = 0; channel < 3; channel++) {
        float[] in = sums[channel];
        float[] out = rgba[channel];
        for (int x = 0; x < out.length; x++) {
          out[x] = gains[x] * in[x] * (gains[x] * alphas[x]);
        }
      }
      for (int x = 0; x < gains.length; x++) {
        gains[x] *= alphas[x];
      }
    };
  }

  @Override
  public List<PointBatch> points(int count, long seed) {
    return IntStream.range(0, layers())
        .mapToObj(i -> PointBatch.of(flame.layers().get(i), count, Seeds.derive(seed, i)))
        .toList();
  }
}
