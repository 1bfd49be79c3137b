package flamesweep.internal.kernels.device.tornado;

import static flamesweep.internal.kernels.device.tornado.TornadoProgram.name;

import flamesweep.internal.kernels.device.CopyBuffers;
import flamesweep.internal.kernels.device.code.CopyKernels;
import flamesweep.internal.kernels.device.code.KernelParams;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The kernels that train a motif's copies, as TornadoVM tasks. */
public final class CopyTasks {
  private CopyTasks() {}

  static TaskGraph load(CopyBuffers b) {
    return new TaskGraph(TornadoProgram.LOAD)
        .transferToDevice(DataTransferMode.EVERY_EXECUTION, b.params, b.points)
        .task(name(0), CopyTasks::receive, new KernelContext(), b.params, b.report, b.points)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        .persistOnDevice(b.points);
  }

  static TaskGraph run(CopyBuffers b) {
    KernelContext context = new KernelContext();
    LongArray sums = (LongArray) b.sums;
    return new TaskGraph(TornadoProgram.RUN)
        .consumeFromDevice(TornadoProgram.LOAD, b.points)
        .transferToDevice(DataTransferMode.EVERY_EXECUTION, b.params, b.table, b.copies, b.dCells)
        .task(name(CopyBuffers.CLEAR), PlotTasks::clear, context, b.params, b.report, sums)
        .task(
            name(CopyBuffers.SPLAT),
            CopyTasks::splat,
            context,
            b.params,
            b.report,
            b.table,
            b.copies,
            b.points,
            sums)
        .task(
            name(CopyBuffers.GATHER),
            CopyTasks::gather,
            context,
            b.params,
            b.report,
            b.table,
            b.copies,
            b.points,
            b.dCells,
            b.rows)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        .persistOnDevice(sums, b.rows);
  }

  /** Only what a task takes is sent to the device. */
  public static void receive(KernelContext context, int[] params, float[] report, float[] points) {
    KernelParams.admits(0, context.globalIdx, params, report);
  }

  public static void splat(
      KernelContext context,
      int[] params,
      float[] report,
      int[] jobs,
      float[] copies,
      float[] points,
      LongArray sums) {
    if (KernelParams.admits(CopyBuffers.SPLAT, context.globalIdx, params, report)) {
      CopyKernels.splat(context.globalIdx, params, jobs, copies, points, sums);
    }
  }

  public static void gather(
      KernelContext context,
      int[] params,
      float[] report,
      int[] jobs,
      float[] copies,
      float[] points,
      float[] dCells,
      float[] rows) {
    if (KernelParams.admits(CopyBuffers.GATHER, context.globalIdx, params, report)) {
      CopyKernels.gather(context.globalIdx, params, jobs, copies, points, dCells, rows);
    }
  }
}
