package flamesweep.internal.render.paint;

/**
 * The pixels of the picture at its tone size, along one axis of the bins. A bin belongs to the cell
 * that holds its centre.
 *
 * @param size of a cell, in bins
 * @param origin where cell 0 starts, in bins; at or before the first bin
 */
record Cells(double size, double origin) {
  /** Cells of which {@code count} are centred on {@code center}. */
  static Cells around(double center, int count, double size) {
    double edge = center - count * size / 2;
    return new Cells(size, edge - Math.ceil(edge / size) * size);
  }

  /** Where a bin's centre lies, in cells. */
  double position(int bin) {
    return (bin + 0.5 - origin) / size;
  }

  int cellOf(int bin) {
    return (int) position(bin);
  }

  int firstBin(int cell) {
    return (int) Math.ceil(origin + cell * size - 0.5);
  }
}
