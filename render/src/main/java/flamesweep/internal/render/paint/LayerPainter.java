package flamesweep.internal.render.paint;

import org.jspecify.annotations.Nullable;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.render.scene.DrawnScene;
import java.util.Arrays;
import java.util.Iterator;

/** Paints one layer's bands. Many threads may call it at once. */
public interface LayerPainter {
  Band paint(int band);

  /** The same, with its colours multiplied by a factor, and their hue turned by some degrees. */
  default LayerPainter recolored(double brightness, double hue) {
    return index -> {
      Band band = paint(index);
      for (float[][] row : band.rows()) {
        Recoloring.brighten(row, brightness);
        Recoloring.turnHue(row, hue);
      }
      return band;
    };
  }

  /** Paints from a strip's counted samples. */
  static LayerPainter of(
      Raster raster, Counts counts, Painter painter, @Nullable Glow glow, Workers workers) {
    ToneKeeper keeper =
        raster.keepsTone() ? new ToneKeeper(raster, counts, painter, workers) : null;
    return index -> {
      Band band = Band.clear(raster.size(), index);
      int firstRow = raster.filtered(band).firstRow();
      Rows source = counts.from(firstRow, raster.densityRadius());
      float[][] sums = new float[Histogram.CHANNELS][raster.kept().width()];
      Rows toned =
          row -> {
            source.next(sums);
            painter.paint(sums, row);
          };
      Shrinker.shrink(raster, keeper == null ? toned : keeper.paint(source, firstRow), band);
      if (glow != null) {
        glow.addTo(band);
      }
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
      int width = raster.whole().width();
      float[][][] drawn = new float[strip.rows()][4][width];
      drawing.draw(layer, strip.columns(0, width), drawn);
      Iterator<float[][]> rows = Arrays.asList(drawn).iterator();
      Rows kept =
          row -> {
            float[][] whole = rows.next();
            for (int channel = 0; channel < 4; channel++) {
              System.arraycopy(whole[channel], strip.firstColumn(), row[channel], 0, strip.width());
            }
          };
      Shrinker.shrink(raster, kept, band);
      for (float[][] row : band.rows()) {
        Painter.clamp(row);
      }
      return band;
    };
  }
}
