package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.pixels.Histogram;

/**
 * One layer's samples in a strip.
 *
 * @param firstRow where the histogram starts among all the raster's bins
 */
public record Counts(Histogram histogram, int firstRow) {
  /** The sums from this row of the raster on, after any density estimation. */
  Rows from(int row, double densityRadius) {
    int reach = DensityEstimator.reach(densityRadius);
    Rows raw =
        new Rows() {
          private int next = row - reach - firstRow;

          @Override
          public void next(float[][] sums) {
            histogram.readRow(next++, sums);
          }
        };
    return reach == 0 ? raw : new DensityEstimator(raw, histogram.width(), densityRadius);
  }
}
