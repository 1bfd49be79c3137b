package flamesweep.internal.kernels.device.tornado;

import static flamesweep.internal.kernels.device.tornado.TornadoProgram.name;

import flamesweep.internal.kernels.device.StepBuffers;
import flamesweep.internal.kernels.device.code.Backward;
import flamesweep.internal.kernels.device.code.Compositor;
import flamesweep.internal.kernels.device.code.FusedLoss;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.device.code.Splatter;
import flamesweep.internal.kernels.device.code.Update;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** A training step's kernels as TornadoVM tasks. */
public final class StepTasks {
  private StepTasks() {}

  static TaskGraph load(StepBuffers b) {
    return new TaskGraph(TornadoProgram.LOAD)
        .transferToDevice(
            DataTransferMode.EVERY_EXECUTION,
            b.orders,
            b.table,
            b.state,
            b.rules,
            b.target,
            b.weights)
        .task(
            name(0),
            StepTasks::receive,
            new KernelContext(),
            b.orders,
            b.report,
            b.table,
            b.state,
            b.rules,
            b.target,
            b.weights)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        .persistOnDevice(b.table, b.state, b.rules, b.target, b.weights);
  }

  static TaskGraph run(StepBuffers b) {
    KernelContext context = new KernelContext();
    LongArray sums = (LongArray) b.sums;
    return new TaskGraph(TornadoProgram.RUN)
        .consumeFromDevice(TornadoProgram.LOAD, b.table, b.state, b.rules, b.target, b.weights)
        .transferToDevice(DataTransferMode.FIRST_EXECUTION, b.rows)
        .transferToDevice(DataTransferMode.EVERY_EXECUTION, b.orders, b.dials)
        .task(
            name(StepBuffers.PREPARE),
            StepTasks::prepare,
            context,
            b.orders,
            b.report,
            b.table,
            b.state,
            b.chances,
            sums)
        .task(
            name(StepBuffers.SPLAT),
            StepTasks::splat,
            context,
            b.orders,
            b.report,
            b.dials,
            b.table,
            b.state,
            b.chances,
            sums)
        .task(
            name(StepBuffers.FIND_PEAKS),
            StepTasks::findPeaks,
            context,
            b.orders,
            b.report,
            sums,
            b.lanes)
        .task(
            name(StepBuffers.COMPOSE),
            StepTasks::compose,
            context,
            b.orders,
            b.report,
            b.dials,
            b.table,
            b.state,
            sums,
            b.lanes,
            b.slopes,
            b.image)
        .task(
            name(StepBuffers.COMPARE),
            StepTasks::compare,
            context,
            b.orders,
            b.report,
            b.dials,
            b.image,
            b.target,
            b.weights,
            b.dImage,
            b.terms)
        .task(
            name(StepBuffers.COMPOSE_BACKWARD),
            StepTasks::composeBackward,
            context,
            b.orders,
            b.report,
            b.dials,
            b.table,
            b.state,
            sums,
            b.dImage,
            b.slopes,
            b.terms)
        .task(
            name(StepBuffers.SUM_PLANES),
            StepTasks::sumPlanes,
            context,
            b.orders,
            b.report,
            b.terms,
            b.lanes)
        .task(
            name(StepBuffers.WALK_BACKWARD),
            StepTasks::walkBackward,
            context,
            b.orders,
            b.report,
            b.dials,
            b.table,
            b.state,
            b.chances,
            b.slopes,
            b.lanes,
            b.rows)
        .task(
            name(StepBuffers.SUM_ROWS),
            StepTasks::sumRows,
            context,
            b.orders,
            b.report,
            b.rows,
            b.lanes)
        .task(
            name(StepBuffers.MOVE),
            StepTasks::move,
            context,
            b.orders,
            b.report,
            b.dials,
            b.rules,
            b.lanes,
            b.state)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        // Not the state: a graph frees all that it names, and the first has named it.
        .persistOnDevice(b.chances, sums, b.image, b.dImage, b.slopes, b.terms, b.lanes, b.rows);
  }

  /** Only what a task takes is sent to the device. */
  public static void receive(
      KernelContext context,
      int[] orders,
      float[] report,
      int[] table,
      float[] state,
      float[] rules,
      float[] target,
      float[] weights) {
    KernelParams.admits(0, context.globalIdx, orders, report);
  }

  public static void prepare(
      KernelContext context,
      int[] orders,
      float[] report,
      int[] table,
      float[] state,
      float[] chances,
      LongArray sums) {
    if (KernelParams.admits(StepBuffers.PREPARE, context.globalIdx, orders, report)) {
      Splatter.prepare(context.globalIdx, orders, table, state, chances, sums);
    }
  }

  public static void splat(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      int[] table,
      float[] state,
      float[] chances,
      LongArray sums) {
    if (KernelParams.admits(StepBuffers.SPLAT, context.globalIdx, orders, report)) {
      Splatter.splat(context.globalIdx, orders, dials, table, state, chances, sums);
    }
  }

  public static void findPeaks(
      KernelContext context, int[] orders, float[] report, LongArray sums, float[] lanes) {
    if (KernelParams.admits(StepBuffers.FIND_PEAKS, context.globalIdx, orders, report)) {
      Compositor.findPeaks(context.globalIdx, orders, sums, lanes);
    }
  }

  public static void compose(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      int[] table,
      float[] state,
      LongArray sums,
      float[] lanes,
      float[] slopes,
      float[] image) {
    if (KernelParams.admits(StepBuffers.COMPOSE, context.globalIdx, orders, report)) {
      Compositor.compose(
          context.globalIdx, orders, dials, table, state, sums, lanes, slopes, image);
    }
  }

  public static void compare(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      float[] image,
      float[] target,
      float[] weights,
      float[] dImage,
      float[] terms) {
    if (KernelParams.admits(StepBuffers.COMPARE, context.globalIdx, orders, report)) {
      FusedLoss.compare(context.globalIdx, orders, dials, image, target, weights, dImage, terms);
    }
  }

  public static void composeBackward(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      int[] table,
      float[] state,
      LongArray sums,
      float[] dImage,
      float[] slopes,
      float[] terms) {
    if (KernelParams.admits(StepBuffers.COMPOSE_BACKWARD, context.globalIdx, orders, report)) {
      Compositor.backward(
          context.globalIdx, orders, dials, table, state, sums, dImage, slopes, terms);
    }
  }

  public static void sumPlanes(
      KernelContext context, int[] orders, float[] report, float[] terms, float[] lanes) {
    if (KernelParams.admits(StepBuffers.SUM_PLANES, context.globalIdx, orders, report)) {
      Lanes.sumPlanes(context.globalIdx, orders, terms, lanes);
    }
  }

  public static void walkBackward(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      int[] table,
      float[] state,
      float[] chances,
      float[] slopes,
      float[] lanes,
      float[] rows) {
    if (KernelParams.admits(StepBuffers.WALK_BACKWARD, context.globalIdx, orders, report)) {
      Backward.walk(context.globalIdx, orders, dials, table, state, chances, slopes, lanes, rows);
    }
  }

  public static void sumRows(
      KernelContext context, int[] orders, float[] report, float[] rows, float[] lanes) {
    if (KernelParams.admits(StepBuffers.SUM_ROWS, context.globalIdx, orders, report)) {
      Lanes.sumRows(context.globalIdx, orders, rows, lanes);
    }
  }

  public static void move(
      KernelContext context,
      int[] orders,
      float[] report,
      float[] dials,
      float[] rules,
      float[] lanes,
      float[] state) {
    if (KernelParams.admits(StepBuffers.MOVE, context.globalIdx, orders, report)) {
      Update.move(context.globalIdx, orders, dials, rules, lanes, state, report);
    }
  }
}
