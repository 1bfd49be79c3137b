package flamesweep.internal.render;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.paint.LayerPainter;
import flamesweep.internal.render.paint.Raster;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Watcher;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A small, quick render of each layer, enlarged. It stands in for the parts of an unfinished
 * picture that have not been started, and is only drawn if there are any.
 */
final class Draft {
  private static final int SIDE = 800;
  private static final long SAMPLES = 1 << 24;

  private final Job job;
  private final Renderer renderer;
  private final Size size;
  private final Map<Integer, float[][][]> layers = new HashMap<>();

  Draft(Job job, Renderer renderer) {
    this.job = job;
    this.renderer = renderer;
    Size whole = job.settings().size();
    size = Size.withLongerSide(Math.min(SIDE, whole.longerSide()), whole.aspect());
  }

  LayerPainter layer(int position) {
    float[][][] rows = layers.computeIfAbsent(position, this::draw);
    return index -> enlarge(rows, Band.clear(job.size(), index));
  }

  private float[][][] draw(int position) {
    Quality quality = job.settings().quality();
    RenderSettings settings =
        job.settings()
            .withProof(null)
            .withSize(size)
            .withSamples(Math.min(SAMPLES, job.settings().samples()))
            .withQuality(new Quality(1, Filter.BOX, 1, 0, quality.keepTone()))
            .withBackground(RenderSettings.TRANSPARENT);
    Job small =
        new Job(
            job.scene(),
            settings,
            new Raster(job.scene(), settings),
            List.of(job.layers().get(position)));
    float[][][] rows = new float[size.height()][][];
    renderer.complete(
        small,
        Watcher.NONE,
        band -> System.arraycopy(band.rows(), 0, rows, band.firstRow(), band.rows().length));
    return rows;
  }

  private Band enlarge(float[][][] small, Band band) {
    float[] line = new float[size.width() + 1];
    Size whole = job.settings().size();
    Crop crop = job.settings().crop();
    int top = crop.top() + band.firstRow();
    float across = (float) size.width() / whole.width();
    for (int y = 0; y < band.rows().length; y++) {
      float row =
          Math.max(0, (top + y + 0.5f) * size.height() / whole.height() - 0.5f);
      float down = row - (int) row;
      for (int channel = 0; channel < 4; channel++) {
        float[] above = small[(int) row][channel];
        float[] below = small[Math.min((int) row + 1, small.length - 1)][channel];
        for (int x = 0; x < above.length; x++) {
          line[x] = above[x] + down * (below[x] - above[x]);
        }
        line[above.length] = line[above.length - 1];
        float[] out = band.rows()[y][channel];
        for (int x = 0; x < out.length; x++) {
          float column = Math.max(0, (crop.left() + x + 0.5f) * across - 0.5f);
          int left = (int) column;
          out[x] = line[left] + (column - left) * (line[left + 1] - line[left]);
        }
      }
    }
    return band;
  }
}
