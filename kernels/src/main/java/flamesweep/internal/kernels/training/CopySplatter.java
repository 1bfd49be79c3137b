package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;

/**
 * Spreads each point of each copy of a motif over the four cells around it, and takes gradients
 * back. Cells are four channels each, in rows, and the centre of the first is at (0, 0). A point
 * whose four cells are not all in the grid is left out. For the thread that opened it.
 */
public interface CopySplatter extends AutoCloseable {
  /** Sets the cells from the first {@code count} copies, which are in {@link CopyLayout}. */
  void splat(float[] copies, int count, Size grid, float[] cells);

  /** Sets the gradient of those copies' numbers, given that of the cells. A level gets 0. */
  void gather(float[] copies, int count, Size grid, float[] dCells, float[] gradient);

  @Override
  default void close() {}
}
