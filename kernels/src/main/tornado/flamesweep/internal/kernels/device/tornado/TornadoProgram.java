package flamesweep.internal.kernels.device.tornado;

import flamesweep.internal.kernels.device.Buffers;
import flamesweep.internal.kernels.device.Meter;
import flamesweep.internal.kernels.device.Program;
import flamesweep.internal.kernels.device.code.KernelParams;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.TornadoProfilerResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** An execution plan, whose last graph is a run and whose first, if it has two, is a load. */
final class TornadoProgram implements Program {
  static final String LOAD = "load";
  static final String RUN = "run";

  /** Threads in a work group: two warps, or one wavefront. */
  private static final int GROUP = 64;

  /** TornadoVM's compiler and its tables of plans are not made for many threads. */
  static final Object RUNTIME = new Object();

  private final Buffers buffers;
  private final Supplier<Optional<Meter>> meter;
  private final TornadoExecutionPlan plan;
  private final WorkerGrid[] grids;
  private final int runGraph;
  private final TornadoExecutionResult result;
  private int selected;

  TornadoProgram(
      TornadoDevice device, Buffers buffers, Supplier<Optional<Meter>> meter, TaskGraph... graphs) {
    this.buffers = buffers;
    this.meter = meter;
    runGraph = graphs.length - 1;
    grids = new WorkerGrid[buffers.kernels()];
    GridScheduler scheduler = new GridScheduler(LOAD + "." + name(0), oneGroup());
    for (int kernel = 0; kernel < grids.length; kernel++) {
      grids[kernel] = oneGroup();
      scheduler.addWorkerGrid(RUN + "." + name(kernel), grids[kernel]);
    }
    plan =
        new TornadoExecutionPlan(
            Arrays.stream(graphs).map(TaskGraph::snapshot).toArray(ImmutableTaskGraph[]::new));
    plan.withDevice(device).withGridScheduler(scheduler);
    try {
      // The parameters name no threads yet, so this only compiles and allocates.
      for (selected = 0; selected < runGraph; selected++) {
        plan.withGraph(selected).execute();
      }
      result = plan.withGraph(runGraph).execute();
    } catch (RuntimeException | TornadoInternalError e) {
      plan.withAllGraphs().freeDeviceMemory();
      throw e;
    }
  }

  static String name(int kernel) {
    return "k" + kernel;
  }

  private static WorkerGrid oneGroup() {
    WorkerGrid grid = new WorkerGrid1D(GROUP);
    grid.setLocalWork(GROUP, 1, 1);
    return grid;
  }

  @Override
  public void load() {
    execute(0);
  }

  @Override
  public void run() {
    for (int kernel = 0; kernel < grids.length; kernel++) {
      long groups = Math.max(1, Math.ceilDiv(buffers.params[KernelParams.THREADS + kernel], GROUP));
      grids[kernel].setGlobalWork(groups * GROUP, 1, 1);
    }
    execute(runGraph);
  }

  private void execute(int graph) {
    if (graph != selected) {
      plan.withGraph(graph);
      selected = graph;
    }
    Optional<Meter> measuring = meter.get();
    measuring.ifPresent(_ -> plan.withProfiler(ProfilerMode.SILENT));
    // The same as execute(), which would also keep a result for as long as the plan lives.
    plan.withWarmUpIterations(1);
    measuring.ifPresent(this::record);
  }

  private void record(Meter into) {
    TornadoProfilerResult profile = result.getProfilerResult();
    into.kernelNanos().add(profile.getDeviceKernelTime());
    into.transferNanos().add(profile.getDataTransfersTime());
    into.bytesMoved().add(profile.getTotalBytesTransferred());
  }

  @Override
  public void fetch(float[] buffer) {
    fetch(() -> result.transferToHost((Object) buffer), (long) Float.BYTES * buffer.length);
  }

  @Override
  public void fetchSums(int words) {
    fetch(
        () -> result.transferToHost(new DataRange((LongArray) buffers.sums).withSize(words)),
        (long) Long.BYTES * words);
  }

  private void fetch(Runnable transfer, long bytes) {
    long start = System.nanoTime();
    transfer.run();
    meter
        .get()
        .ifPresent(
            into -> {
              into.transferNanos().add(System.nanoTime() - start);
              into.bytesMoved().add(bytes);
            });
  }

  @Override
  public void close() {
    synchronized (RUNTIME) {
      plan.withAllGraphs().freeDeviceMemory();
    }
  }
}
