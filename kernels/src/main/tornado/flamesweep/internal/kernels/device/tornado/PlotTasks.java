package flamesweep.internal.kernels.device.tornado;

import static flamesweep.internal.kernels.device.tornado.TornadoProgram.name;

import flamesweep.internal.kernels.device.PlotBuffers;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Plotter;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The plotting kernels as TornadoVM tasks. */
public final class PlotTasks {
  private PlotTasks() {}

  static TaskGraph run(PlotBuffers b) {
    KernelContext context = new KernelContext();
    LongArray sums = (LongArray) b.sums;
    return new TaskGraph(TornadoProgram.RUN)
        .transferToDevice(
            DataTransferMode.EVERY_EXECUTION, b.params, b.floatParams, b.table, b.values, b.cdf)
        .task(name(PlotBuffers.CLEAR), PlotTasks::clear, context, b.params, b.report, sums)
        .task(
            name(PlotBuffers.PLOT),
            PlotTasks::plot,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.values,
            b.cdf,
            sums)
        .task(
            name(PlotBuffers.PAINT),
            PlotTasks::paint,
            context,
            b.params,
            b.report,
            b.floatParams,
            b.table,
            b.values,
            sums,
            b.picture)
        .transferToHost(DataTransferMode.EVERY_EXECUTION, b.report)
        .persistOnDevice(sums, b.picture);
  }

  public static void clear(KernelContext context, int[] params, float[] report, LongArray sums) {
    if (KernelParams.admits(PlotBuffers.CLEAR, context.globalIdx, params, report)) {
      Plotter.clear(context.globalIdx, sums);
    }
  }

  public static void plot(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] values,
      float[] cdf,
      LongArray sums) {
    if (KernelParams.admits(PlotBuffers.PLOT, context.globalIdx, params, report)) {
      Plotter.plot(context.globalIdx, params, floatParams, table, values, cdf, sums);
    }
  }

  public static void paint(
      KernelContext context,
      int[] params,
      float[] report,
      float[] floatParams,
      int[] table,
      float[] values,
      LongArray sums,
      float[] picture) {
    if (KernelParams.admits(PlotBuffers.PAINT, context.globalIdx, params, report)) {
      Plotter.paint(context.globalIdx, params, floatParams, table, values, sums, picture);
    }
  }
}
