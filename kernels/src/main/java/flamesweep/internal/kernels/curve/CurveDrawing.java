package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.kernels.curve.Strokes.Box;
import flamesweep.internal.kernels.curve.Strokes.Stroke;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Draws some rows of a curve at any size. Blocks of pixels are split only while ink reaches them,
 * and each keeps only the strokes that can be nearest to one of its pixels.
 */
public final class CurveDrawing {
  private static final int TILE = 64;
  private static final int SMALLEST_BLOCK = 16;
  private static final int STROKES_AT_ONCE = 8192;

  private final Viewport viewport;

  /** Each pixel's least (distance / sigma)² so far. */
  private final float[][] exponents;

  private long distances;

  private CurveDrawing(Viewport viewport) {
    this.viewport = viewport;
    exponents = new float[viewport.rows()][viewport.width()];
    for (float[] row : exponents) {
      Arrays.fill(row, Float.POSITIVE_INFINITY);
    }
  }

  /** A pixel does not depend on which other rows are drawn with it. */
  public static CurveDrawing of(Curve curve, Viewport viewport) {
    CurveDrawing drawing = new CurveDrawing(viewport);
    Strokes strokes = new Strokes(curve, viewport);
    int bottom = viewport.firstRow() + viewport.rows();
    for (int top = viewport.firstRow(); top < bottom; top += TILE) {
      for (int left = 0; left < viewport.width(); left += TILE) {
        drawing.draw(
            strokes,
            new Block(
                left, top, Math.min(TILE, viewport.width() - left), Math.min(TILE, bottom - top)));
      }
    }
    return drawing;
  }

  /** The whole frame, in the curve's own colours. */
  public static Picture picture(Curve curve, Size size) {
    CurveDrawing drawing = of(curve, Viewport.whole(size));
    Picture picture = Picture.filled(size, curve.background());
    float[] rgb = picture.rgb();
    double[] color = curve.ink().toArray();
    for (int row = 0, at = 0; row < size.height(); row++) {
      for (int column = 0; column < size.width(); column++) {
        float ink = drawing.ink(row, column);
        for (int channel = 0; channel < 3; channel++, at++) {
          rgb[at] += ink * ((float) color[channel] - rgb[at]);
        }
      }
    }
    return picture;
  }

  /** Whether drawing this view takes more strokes than that. It stops counting there. */
  public static boolean exceeds(Curve curve, Viewport viewport, long strokes) {
    long[] left = {strokes};
    Block all = new Block(0, viewport.firstRow(), viewport.width(), viewport.rows());
    return curve.segments() > strokes
        && !new Strokes(curve, viewport).near(all.box(), _ -> --left[0] >= 0);
  }

  /** From 0 to 1. Rows are counted from the viewport's first. */
  public float ink(int row, int column) {
    return Strokes.inkAt(exponents[row][column]);
  }

  /** How many distances from a place to a stroke it took. */
  public long distances() {
    return distances;
  }

  private void draw(Strokes strokes, Block tile) {
    List<Stroke> batch = new ArrayList<>();
    Predicate<Stroke> collect =
        stroke -> {
          batch.add(stroke);
          if (batch.size() == STROKES_AT_ONCE) {
            refine(tile, batch);
            batch.clear();
          }
          return true;
        };
    strokes.near(tile.box(), collect);
    refine(tile, batch);
  }

  private void refine(Block block, List<Stroke> offered) {
    List<Stroke> strokes = contenders(block, offered);
    if (strokes.size() <= 2 || block.width * block.height <= SMALLEST_BLOCK) {
      strokes.forEach(stroke -> measure(block, stroke));
    } else {
      block.halves().forEach(half -> refine(half, strokes));
    }
  }

  private List<Stroke> contenders(Block block, List<Stroke> strokes) {
    double x = block.left + block.width / 2.0;
    double y = block.top + block.height / 2.0;
    // A little more than the way from the block's middle to its furthest pixel's centre.
    double slack =
        Math.sqrt(
                    (block.width - 1.0) * (block.width - 1)
                        + (block.height - 1.0) * (block.height - 1))
                / 2
            + 1e-3;
    double[] atBest = new double[strokes.size()];
    double enough = Strokes.REACH;
    for (int i = 0; i < atBest.length; i++) {
      Stroke stroke = strokes.get(i);
      double distance = Math.sqrt(stroke.segment().squaredDistance(x, y));
      atBest[i] = (distance - slack) / stroke.sigma();
      enough = Math.min(enough, (distance + slack) / stroke.sigma());
    }
    distances += atBest.length;
    List<Stroke> kept = new ArrayList<>();
    for (int i = 0; i < atBest.length; i++) {
      if (atBest[i] <= enough) {
        kept.add(strokes.get(i));
      }
    }
    return kept;
  }

  private void measure(Block block, Stroke stroke) {
    double scale = 1 / (stroke.sigma() * stroke.sigma());
    for (int y = block.top; y < block.top + block.height; y++) {
      float[] row = exponents[y - viewport.firstRow()];
      for (int x = block.left; x < block.left + block.width; x++) {
        row[x] =
            Math.min(row[x], (float) (scale * stroke.segment().squaredDistance(x + 0.5, y + 0.5)));
      }
    }
    distances += (long) block.width * block.height;
  }

  private record Block(int left, int top, int width, int height) {
    Box box() {
      return new Box(left, top, left + width, top + height);
    }

    List<Block> halves() {
      return width >= height
          ? List.of(
              new Block(left, top, width / 2, height),
              new Block(left + width / 2, top, width - width / 2, height))
          : List.of(
              new Block(left, top, width, height / 2),
              new Block(left, top + height / 2, width, height - height / 2));
    }
  }
}
