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
            b.params,
            b.table,
            b.state,
            b.rules,
            b.target,
            b.weights)
        .task(
            name(0),
            StepTasks::receive,
            new KernelContext(),
            b.params,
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
        .transferToDevice(DataTransferMode.EVERY_EXECUTION, b.params, b.floatParams)
        .task(
            name(StepBuffers.PREPARE),
            StepTasks::prepare,
            context,
            b.params,
            b.report,
            b.table,
            b.state,
            b.cdf,
            sums)
        .task(
            name(StepBuffers.SPLAT),
            StepTasks::splat,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.state,
            b.cdf,
            sums)
        .task(
            name(StepBuffers.FIND_PEAKS),
            StepTasks::findPeaks,
            context,
            b.params,
            b.report,
            sums,
            b.lanes)
        .task(
            name(StepBuffers.COMPOSE),
            StepTasks::compose,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.state,
            sums,
            b.lanes,
            b.pixelGradients,
            b.image)
        .task(
            name(StepBuffers.COMPARE),
            StepTasks::compare,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.image,
            b.target,
            b.weights,
            b.dImage,
            b.terms)
        .task(
            name(StepBuffers.COMPOSE_BACKWARD),
            StepTasks::composeBackward,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.state,
            sums,
            b.dImage,
            b.pixelGradients,
            b.terms)
        .task(
            name(StepBuffers.SUM_PLANES),
            StepTasks::sumPlanes,
            context,
            b.params,
            b.report,
            b.terms,
            b.lanes)
        .task(
            name(StepBuffers.WALK_BACKWARD),
            StepTasks::walkBackward,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.state,
            b.cdf,
            b.pixelGradients,
            b.lanes,
            b.rows)
        .task(
            name(StepBuffers.SUM_ROWS),
            StepTasks::sumRows,
            context,
            b.params,
            b.report,
            b.rows,
            b.lanes)
        .task(
            name(StepBuffers.MOVE),
            StepTasks::move,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.rules,
            b.lanes,
            b.state)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        // Not the state: a graph frees all that it names, and the first has named it.
        .persistOnDevice(
            b.cdf, sums, b.image, b.dImage, b.pixelGradients, b.terms, b.lanes, b.rows);
  }

  /** Only what a task takes is sent to the device. */
  public static void receive(
      KernelContext context,
      int[] params,
      float[] report,
      int[] table,
      float[] state,
      float[] rules,
      float[] target,
      float[] weights) {
    KernelParams.admits(0, context.globalIdx, params, report);
  }

  public static void prepare(
      KernelContext context,
      int[] params,
      float[] report,
      int[] table,
      float[] state,
      float[] cdf,
      LongArray sums) {
    if (KernelParams.admits(StepBuffers.PREPARE, context.globalIdx, params, report)) {
      Splatter.prepare(context.globalIdx, params, table, state, cdf, sums);
    }
  }

  public static void splat(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] state,
      float[] cdf,
      LongArray sums) {
    if (KernelParams.admits(StepBuffers.SPLAT, context.globalIdx, params, report)) {
      Splatter.splat(context.globalIdx, params, floatParams, table, state, cdf, sums);
    }
  }

  public static void findPeaks(
      KernelContext context, int[] params, float[] report, LongArray sums, float[] lanes) {
    if (KernelParams.admits(StepBuffers.FIND_PEAKS, context.globalIdx, params, report)) {
      Compositor.findPeaks(context.globalIdx, params, sums, lanes);
    }
  }

  public static void compose(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] state,
      LongArray sums,
      float[] lanes,
      float[] pixelGradients,
      float[] image) {
    if (KernelParams.admits(StepBuffers.COMPOSE, context.globalIdx, params, report)) {
      Compositor.compose(
          context.globalIdx, params, floatParams, table, state, sums, lanes, pixelGradients, image);
    }
  }

  public static void compare(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      float[] image,
      float[] target,
      float[] weights,
      float[] dImage,
      float[] terms) {
    if (KernelParams.admits(StepBuffers.COMPARE, context.globalIdx, params, report)) {
      FusedLoss.compare(
          context.globalIdx, params, floatParams, image, target, weights, dImage, terms);
    }
  }

  public static void composeBackward(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] state,
      LongArray sums,
      float[] dImage,
      float[] pixelGradients,
      float[] terms) {
    if (KernelParams.admits(StepBuffers.COMPOSE_BACKWARD, context.globalIdx, params, report)) {
      Compositor.backward(
          context.globalIdx,
          params,
          floatParams,
          table,
          state,
          sums,
          dImage,
          pixelGradients,
          terms);
    }
  }

  public static void sumPlanes(
      KernelContext context, int[] params, float[] report, float[] terms, float[] lanes) {
    if (KernelParams.admits(StepBuffers.SUM_PLANES, context.globalIdx, params, report)) {
      Lanes.sumPlanes(context.globalIdx, params, terms, lanes);
    }
  }

  public static void walkBackward(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] state,
      float[] cdf,
      float[] pixelGradients,
      float[] lanes,
      float[] rows) {
    if (KernelParams.admits(StepBuffers.WALK_BACKWARD, context.globalIdx, params, report)) {
      Backward.walk(
          context.globalIdx, params, floatParams, table, state, cdf, pixelGradients, lanes, rows);
    }
  }

  public static void sumRows(
      KernelContext context, int[] params, float[] report, float[] rows, float[] lanes) {
    if (KernelParams.admits(StepBuffers.SUM_ROWS, context.globalIdx, params, report)) {
      Lanes.sumRows(context.globalIdx, params, rows, lanes);
    }
  }

  public static void move(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      float[] rules,
      float[] lanes,
      float[] state) {
    if (KernelParams.admits(StepBuffers.MOVE, context.globalIdx, params, report)) {
      Update.move(context.globalIdx, params, floatParams, rules, lanes, state, report);
    }
  }
}
