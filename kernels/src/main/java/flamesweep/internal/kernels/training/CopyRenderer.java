package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.tone.Flam3Curve;
import java.util.Arrays;

/**
 * Draws a motif's copies in flam3's tone on black for training, and takes a gradient back to them.
 */
public final class CopyRenderer implements AutoCloseable {
  private final CopySplatter splatter;
  private final float[] tone = new float[LayerLayout.TONE_NUMBERS];
  private final float[] dTone = new float[LayerLayout.TONE_NUMBERS];
  private final float[] black = new float[4];
  private final float[] sums = new float[4];
  private final float[] pixel = new float[4];
  private Planes picture = new Planes(new Size(1, 1));
  private Size grid = picture.size();
  private float[] cells = {};
  private float[] dCells = {};

  public CopyRenderer(CopySplatter splatter) {
    this.splatter = splatter;
  }

  /** From a picture's pixels to where copies must map. The grid has a border of one cell. */
  public static Affine fromPixels() {
    return Affine.translation(0.5, 0.5);
  }

  /** Sets the size of the next pictures. Comes before the first. */
  public void resize(Size size) {
    picture = new Planes(size);
    grid = new Size(size.width() + 2, size.height() + 2);
    cells = new float[4 * (int) grid.pixels()];
    dCells = new float[cells.length];
  }

  /** Draws the picture, which the next pass overwrites. The copies' masses include any exposure. */
  public Planes forward(float[] copies, int count, Tone.Flam3 curve) {
    double[] numbers = LayerLayout.numbersOf(curve);
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) numbers[i];
    }
    splatter.splat(copies, count, grid, cells);
    for (int i = 0; i < picture.pixels(); i++) {
      System.arraycopy(cells, cellOf(i), sums, 0, 4);
      Arrays.fill(pixel, 0);
      Flam3Curve.over(tone, 0, sums, pixel);
      for (int c = 0; c < 4; c++) {
        picture.values()[picture.start(c) + i] = pixel[c];
      }
    }
    return picture;
  }

  /** Sets the gradient of the copies that {@link #forward} has just drawn. */
  public void backward(float[] copies, int count, Planes dPicture, float[] gradient) {
    for (int i = 0; i < picture.pixels(); i++) {
      int cell = cellOf(i);
      for (int c = 0; c < 4; c++) {
        sums[c] = cells[cell + c];
        pixel[c] = dPicture.values()[dPicture.start(c) + i];
      }
      Flam3Curve.overBackward(tone, 0, sums, black, pixel, dTone);
      System.arraycopy(sums, 0, dCells, cell, 4);
    }
    splatter.gather(copies, count, grid, dCells, gradient);
  }

  private int cellOf(int index) {
    return 4 * (index + 2 * (index / picture.size().width()) + grid.width() + 1);
  }

  @Override
  public void close() {
    splatter.close();
  }
}
