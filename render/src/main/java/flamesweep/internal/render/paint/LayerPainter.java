package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.render.scene.DrawnScene;
import java.util.Arrays;
import java.util.Iterator;

/** Paints one layer's bands. Many threads may call it at once. */
public interface LayerPainter {
  Band paint(int band);

  /** Paints from a strip's counted samples. */
  static LayerPainter of(Raster raster, Counts counts, Painter painter, Workers workers) {
    ToneKeeper keeper =
        raster.keepsTone() ? new ToneKeeper(raster, counts, painter, workers) : null;
    return index -> {
      Band band = Band.clear(raster.size(), index);
      int firstRow = raster.filtered(band).firstRow();
      Rows source = counts.from(firstRow, raster.densityRadius());
      float[][] sums = new float[Histogram.CHANNELS][raster.whole().width()];
      Rows toned =
          row -> {
            source.next(sums);
            painter.paint(sums, row);
          };
      Shrinker.shrink(raster, keeper == null ? toned : keeper.paint(source, firstRow), band);
      for (float[][] row : band.rows()) {
        painter.finish(row);
      }
      return band;
    };
  }

  /** Paints from a scene that draws its own pixels. */
  static LayerPainter of(Raster raster, DrawnScene.Drawing drawing, int layer) {
    return index -> {
      Band band = Band.clear(raster.size(), index);
      Viewport strip = raster.filtered(band);
      float[][][] drawn = new float[strip.rows()][4][strip.width()];
      drawing.draw(layer, strip, drawn);
      Iterator<float[][]> rows = Arrays.asList(drawn).iterator();
      Shrinker.shrink(raster, row -> System.arraycopy(rows.next(), 0, row, 0, 4), band);
      for (float[][] row : band.rows()) {
        Painter.clamp(row);
      }
      return band;
    };
  }
}
