package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Update;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.HostDescent;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Target;
import org.jspecify.annotations.Nullable;

/**
 * A descent whose state is on a device: a step sends a few parameters and fetches its loss. That
 * takes a {@link PixelLoss}. For any other it hands over to a {@link HostDescent}.
 */
final class DeviceDescent implements Descent {
  private final Step step;
  private final OptimizerConfig optimizer;
  private float[] state;
  private boolean stateIsOnDevice;
  private @Nullable Descent onHost;

  DeviceDescent(Step step, OptimizerConfig optimizer, float[] state) {
    this.step = step;
    this.optimizer = optimizer;
    this.state = state.clone();
  }

  @Override
  public void setTarget(Loss loss, int supersample, float[] rates) {
    state = state();
    stateIsOnDevice = false;
    if (loss instanceof PixelLoss fused) {
      onHost = null;
      write(fused, rates, step.resize(loss.size(), supersample));
      step.workspace().load();
    } else {
      onHost = new HostDescent(new DeviceRenderer(step), optimizer, state);
      onHost.setTarget(loss, supersample, rates);
    }
  }

  private void write(PixelLoss loss, float[] rates, StepBuffers buffers) {
    System.arraycopy(state, 0, buffers.state, 0, state.length);
    for (int i = 0; i < rates.length; i++) {
      buffers.rules[Update.RULE * i + Update.RATE] = rates[i];
      buffers.rules[Update.RULE * i + Update.LOWER] = optimizer.lower()[i];
      buffers.rules[Update.RULE * i + Update.UPPER] = optimizer.upper()[i];
    }
    Target target = loss.target();
    System.arraycopy(target.weights(), 0, buffers.weights, 0, target.weights().length);
    target.planes().pack(buffers.target);
    buffers.params[KernelParams.LOSS_CHANNELS] = target.channels();
    buffers.floatParams[KernelParams.BETA1] = optimizer.beta1();
    buffers.floatParams[KernelParams.BETA2] = optimizer.beta2();
    buffers.floatParams[KernelParams.PYRAMID] = loss.pyramid();
    buffers.floatParams[KernelParams.SSIM] = loss.ssim();
  }

  @Override
  public double step(long seed, int samples, float learningRateScale, float noise) {
    if (onHost != null) {
      return onHost.step(seed, samples, learningRateScale, noise);
    }
    StepBuffers buffers = step.workspace().buffers;
    step.setSamples(seed, samples);
    buffers.floatParams[KernelParams.LEARNING_RATE_SCALE] = learningRateScale;
    buffers.floatParams[KernelParams.NOISE] = noise;
    step.run(StepBuffers.PREPARE, StepBuffers.MOVE);
    stateIsOnDevice = true;
    return buffers.report[KernelParams.LOSS];
  }

  @Override
  public float[] state() {
    if (onHost != null) {
      return onHost.state();
    }
    if (stateIsOnDevice) {
      Workspace<StepBuffers> workspace = step.workspace();
      workspace.program.fetch(workspace.buffers.state);
      System.arraycopy(workspace.buffers.state, 0, state, 0, state.length);
      stateIsOnDevice = false;
    }
    return state.clone();
  }

  @Override
  public void close() {
    step.close();
  }
}
