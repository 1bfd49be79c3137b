package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.Backward;
import flamesweep.internal.kernels.device.code.Compositor;
import flamesweep.internal.kernels.device.code.FusedLoss;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.device.code.Splatter;
import flamesweep.internal.kernels.device.code.Update;
import flamesweep.internal.kernels.training.Optimizer;

/** The arrays and the kernels of a training step. */
public final class StepBuffers extends Buffers {
  public static final int PREPARE = 0;
  public static final int SPLAT = 1;
  public static final int FIND_PEAKS = 2;
  public static final int COMPOSE = 3;
  public static final int COMPARE = 4;
  public static final int COMPOSE_BACKWARD = 5;
  public static final int SUM_PLANES = 6;
  public static final int WALK_BACKWARD = 7;
  public static final int SUM_ROWS = 8;
  public static final int MOVE = 9;

  /** The floats that the walkers' gradients may take, unless one for each lane needs more. */
  private static final int ROW_FLOATS = 1 << 24;

  /** No flame has more planes of terms for each of its layers than one of a single layer. */
  private static final int TERMS_PER_CELL = Lanes.planes(1);

  // These and the table are sent by Program.load.
  public final float[] state;
  public final float[] rules;
  public final float[] target;
  public final float[] weights;

  // These never have to leave the device. The rows start as zeros.
  public final float[] image;
  public final float[] dImage;
  public final float[] slopes;
  public final float[] terms;
  public final float[] lanes;
  public final float[] rows;

  StepBuffers(Capacity capacity) {
    super(capacity, Splatter.WORDS * capacity.cells());
    state = floats(Optimizer.PARTS * capacity.numbers());
    rules = floats(Update.RULE * capacity.numbers());
    target = floats(3 * capacity.pixels());
    weights = floats(capacity.pixels());
    image = floats(3 * capacity.pixels());
    dImage = floats(3 * capacity.pixels());
    slopes = floats(Compositor.SLOPES * capacity.cells());
    terms = floats(TERMS_PER_CELL * capacity.cells());
    // A layer has two quantities besides its numbers, and far more than two numbers.
    lanes = floats(2 * Lanes.COUNT * capacity.numbers());
    rows = floats(rowFloats(capacity.numbers()));
  }

  static long rowFloats(long numbers) {
    return Math.max(ROW_FLOATS, Lanes.COUNT * numbers);
  }

  static Footprint footprint(Capacity capacity) {
    long sums = Long.BYTES * Splatter.WORDS * capacity.cells();
    long rows = Float.BYTES * rowFloats(capacity.numbers());
    long otherFloats =
        (Optimizer.PARTS + Update.RULE + 2 * Lanes.COUNT) * capacity.numbers()
            + 2 * capacity.table()
            + (Compositor.SLOPES + TERMS_PER_CELL) * capacity.cells()
            + 10 * capacity.pixels();
    return new Footprint(sums + rows + Float.BYTES * otherFloats, Math.max(sums, 2 * rows));
  }

  @Override
  public int kernels() {
    return MOVE + 1;
  }

  @Override
  Program compileOn(Device device) {
    return device.compile(this);
  }

  @Override
  void runThread(int kernel, int thread) {
    switch (kernel) {
      case PREPARE -> Splatter.prepare(thread, orders, table, state, chances, sums);
      case SPLAT -> Splatter.splat(thread, orders, dials, table, state, chances, sums);
      case FIND_PEAKS -> Compositor.findPeaks(thread, orders, sums, lanes);
      case COMPOSE ->
          Compositor.compose(thread, orders, dials, table, state, sums, lanes, slopes, image);
      case COMPARE -> FusedLoss.compare(thread, orders, dials, image, target, weights, dImage, terms);
      case COMPOSE_BACKWARD ->
          Compositor.backward(thread, orders, dials, table, state, sums, dImage, slopes, terms);
      case SUM_PLANES -> Lanes.sumPlanes(thread, orders, terms, lanes);
      case WALK_BACKWARD ->
          Backward.walk(thread, orders, dials, table, state, chances, slopes, lanes, rows);
      case SUM_ROWS -> Lanes.sumRows(thread, orders, rows, lanes);
      case MOVE -> Update.move(thread, orders, dials, rules, lanes, state, report);
      default -> throw new IllegalArgumentException("A step has no kernel " + kernel);
    }
  }
}
