package flamesweep.internal.render.paint;

/**
 * The pixels of the picture at its tone size, along one axis of the bins. A bin belongs to the cell
 * that holds its centre.
 *
 * @param size of a cell, in bins
 * @param origin where the picture's first cell starts, in bins; at or before its first bin
 * @param skippedBins how many of the picture's bins come before bin 0
 * @param skippedCells how many of its cells come before cell 0
 */
record Cells(double size, double origin, int skippedBins, int skippedCells) {
  /** Cells of which {@code count} are centred on {@code center}. */
  static Cells around(double center, int count, double size) {
    double edge = center - count * size / 2;
    return new Cells(size, edge - Math.ceil(edge / size) * size, 0, 0);
  }

  /** Counted from this bin and its cell. A moved origin would round differently. */
  Cells from(int bin) {
    return new Cells(size, origin, skippedBins + bin, skippedCells + cellOf(bin));
  }

  /** Where a bin's centre lies, in cells. */
  double position(int bin) {
    return (skippedBins + bin + 0.5 - origin) / size - skippedCells;
  }

  int cellOf(int bin) {
    return (int) position(bin);
  }

  int firstBin(int cell) {
    return (int) Math.ceil(origin + (skippedCells + cell) * size - 0.5) - skippedBins;
  }
}
