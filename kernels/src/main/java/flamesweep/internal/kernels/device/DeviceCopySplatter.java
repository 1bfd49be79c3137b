package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.device.code.CopyKernels;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.math.Primitives;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.MotifPyramid;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A motif's copies on a device. The cells come to the host between the passes. */
final class DeviceCopySplatter implements CopySplatter {
  private static final int POINTS_PER_JOB = 64;

  /** Usual trials fit in this, so that one compilation serves them all. */
  private static final Capacity USUAL = new Capacity(1 << 14, 1 << 15, 1 << 21, 1 << 17);

  private final Pool<CopyBuffers> pool;
  private final MotifPyramid motif;
  private @Nullable Workspace<CopyBuffers> held;

  DeviceCopySplatter(Pool<CopyBuffers> pool, MotifPyramid motif) {
    this.pool = pool;
    this.motif = motif;
  }

  @Override
  public void splat(float[] copies, int count, Size grid, float[] cells) {
    int[] jobs = jobs(copies, count);
    Workspace<CopyBuffers> workspace = prepare(copies, count, grid, jobs);
    workspace.buffers.setThreads(CopyBuffers.CLEAR, cells.length);
    workspace.buffers.setThreads(CopyBuffers.SPLAT, jobs.length / CopyKernels.JOB);
    workspace.run();
    workspace.program.fetchSums(cells.length);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (float) Primitives.ACTIVE.get(workspace.buffers.sums, i) / CopyKernels.UNIT;
    }
  }

  @Override
  public void gather(float[] copies, int count, Size grid, float[] dCells, float[] gradient) {
    int[] jobs = jobs(copies, count);
    Workspace<CopyBuffers> workspace = prepare(copies, count, grid, jobs);
    System.arraycopy(dCells, 0, workspace.buffers.dCells, 0, dCells.length);
    workspace.buffers.setThreads(CopyBuffers.GATHER, jobs.length / CopyKernels.JOB);
    workspace.run();
    workspace.program.fetch(workspace.buffers.rows);
    Arrays.fill(gradient, 0, CopyLayout.LENGTH * count, 0);
    for (int job = 0; job < jobs.length / CopyKernels.JOB; job++) {
      for (int i = 0; i < CopyLayout.LENGTH; i++) {
        gradient[jobs[CopyKernels.JOB * job] + i] +=
            workspace.buffers.rows[CopyLayout.LENGTH * job + i];
      }
    }
  }

  private int[] jobs(float[] copies, int count) {
    IntStream.Builder jobs = IntStream.builder();
    int length = POINTS_PER_JOB * MotifPyramid.POINT;
    for (int at = 0; at < CopyLayout.LENGTH * count; at += CopyLayout.LENGTH) {
      int level = (int) copies[at + CopyLayout.LEVEL];
      int end = motif.start(level + 1);
      for (int first = motif.start(level); first < end; first += length) {
        jobs.add(at).add(first).add(Math.min(end, first + length));
      }
    }
    return jobs.build().toArray();
  }

  /** With the inputs that both passes take, and no threads. */
  private Workspace<CopyBuffers> prepare(float[] copies, int count, Size grid, int[] jobs) {
    Capacity needed =
        new Capacity(copies.length, jobs.length, motif.points().length, 4 * grid.pixels());
    Workspace<CopyBuffers> workspace = held;
    if (workspace == null || !workspace.capacity.holds(needed)) {
      close();
      workspace = pool.borrow(pool.fits(needed.max(USUAL)) ? needed.max(USUAL) : needed);
      held = workspace;
      System.arraycopy(motif.points(), 0, workspace.buffers.points, 0, motif.points().length);
      workspace.load();
    }
    CopyBuffers buffers = workspace.buffers;
    System.arraycopy(copies, 0, buffers.copies, 0, CopyLayout.LENGTH * count);
    System.arraycopy(jobs, 0, buffers.table, 0, jobs.length);
    buffers.params[KernelParams.WIDTH] = grid.width();
    buffers.params[KernelParams.HEIGHT] = grid.height();
    for (int kernel = 0; kernel < buffers.kernels(); kernel++) {
      buffers.setThreads(kernel, 0);
    }
    return workspace;
  }

  @Override
  public void close() {
    if (held != null) {
      pool.giveBack(held);
      held = null;
    }
  }
}
