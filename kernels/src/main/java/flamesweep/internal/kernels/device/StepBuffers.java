package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.Backward;
import flamesweep.internal.kernels.device.code.Compositor;
import flamesweep.internal.kernels.device.code.FusedLoss;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.device.code.Splatter;
import flamesweep.internal.kernels.device.code.Update;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.Planes;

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

  private static final int TERMS_PER_CELL = Lanes.MOST_PLANES_PER_LAYER;

  // These and the table are sent by Program.load.
  public final float[] state;
  public final float[] rules;
  public final float[] target;
  public final float[] weights;

  // These never have to leave the device. The rows start as zeros.
  public final float[] image;
  public final float[] dImage;
  public final float[] pixelGradients;
  public final float[] terms;
  public final float[] lanes;
  public final float[] rows;

  StepBuffers(Capacity capacity) {
    super(capacity, Splatter.WORDS * capacity.cells());
    state = floats(Optimizer.PARTS * capacity.numbers());
    rules = floats(Update.RULE * capacity.numbers());
    target = floats(Planes.CHANNELS * capacity.pixels());
    weights = floats(capacity.pixels());
    image = floats(Planes.CHANNELS * capacity.pixels());
    dImage = floats(Planes.CHANNELS * capacity.pixels());
    pixelGradients = floats(Compositor.PIXEL_GRADIENTS * capacity.cells());
    terms = floats(TERMS_PER_CELL * capacity.cells());
    // A layer has a few quantities besides its numbers, and far more numbers than that.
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
            + (Compositor.PIXEL_GRADIENTS + TERMS_PER_CELL) * capacity.cells()
            + (3 * Planes.CHANNELS + 1) * capacity.pixels();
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
      case PREPARE -> Splatter.prepare(thread, params, table, state, cdf, sums);
      case SPLAT -> Splatter.splat(thread, params, floatParams, table, state, cdf, sums);
      case FIND_PEAKS -> Compositor.findPeaks(thread, params, sums, lanes);
      case COMPOSE ->
          Compositor.compose(
              thread, params, floatParams, table, state, sums, lanes, pixelGradients, image);
      case COMPARE ->
          FusedLoss.compare(thread, params, floatParams, image, target, weights, dImage, terms);
      case COMPOSE_BACKWARD ->
          Compositor.backward(
              thread, params, floatParams, table, state, sums, dImage, pixelGradients, terms);
      case SUM_PLANES -> Lanes.sumPlanes(thread, params, terms, lanes);
      case WALK_BACKWARD ->
          Backward.walk(
              thread, params, floatParams, table, state, cdf, pixelGradients, lanes, rows);
      case SUM_ROWS -> Lanes.sumRows(thread, params, rows, lanes);
      case MOVE -> Update.move(thread, params, floatParams, rules, lanes, state, report);
      default -> throw new IllegalArgumentException("A step has no kernel " + kernel);
    }
  }
}
