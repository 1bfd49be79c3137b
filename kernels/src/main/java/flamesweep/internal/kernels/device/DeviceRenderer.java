package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.Planes;

/**
 * The two passes on a device. The picture comes to the host between them, and its gradient goes
 * back.
 */
final class DeviceRenderer implements DifferentiableRenderer {
  private final Step step;
  private Planes picture = new Planes(new Size(1, 1));

  DeviceRenderer(Step step) {
    this.step = step;
  }

  @Override
  public void resize(Size size, int supersample) {
    step.resize(size, supersample).params[KernelParams.LOSS_CHANNELS] = 0;
    picture = new Planes(size);
  }

  @Override
  public Planes forward(float[] values, long seed, int samples) {
    Workspace<StepBuffers> workspace = step.workspace();
    StepBuffers buffers = workspace.buffers;
    System.arraycopy(values, 0, buffers.state, 0, step.layout.size());
    workspace.load();
    step.setSamples(seed, samples);
    step.run(StepBuffers.PREPARE, StepBuffers.COMPOSE);
    if (buffers.params[KernelParams.WHITE_IS_MAX] > 0) {
      workspace.program.fetch(buffers.state);
      System.arraycopy(buffers.state, 0, values, 0, step.layout.size());
    }
    workspace.program.fetch(buffers.image);
    picture.unpack(buffers.image);
    return picture;
  }

  @Override
  public void backward(Planes dPicture, float[] gradient) {
    Workspace<StepBuffers> workspace = step.workspace();
    StepBuffers buffers = workspace.buffers;
    dPicture.pack(buffers.target);
    workspace.load();
    step.run(StepBuffers.COMPARE, StepBuffers.SUM_ROWS);
    workspace.program.fetch(buffers.lanes);
    for (int i = 0; i < step.layout.size(); i++) {
      gradient[i] = Lanes.total(buffers.lanes, Lanes.gradient(buffers.params, i));
    }
  }

  @Override
  public void close() {
    step.close();
  }
}
