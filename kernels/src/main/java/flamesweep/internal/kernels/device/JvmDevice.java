package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.KernelParams;

/** Runs the kernels' threads one after another: what a device is checked against. */
record JvmDevice(long memory) implements Device {
  JvmDevice() {
    this(Long.MAX_VALUE);
  }

  @Override
  public Facts facts() {
    return new Facts(0, "JVM", "Java", false, memory, memory);
  }

  @Override
  public Program compile(StepBuffers buffers) {
    return new InPlace(buffers);
  }

  @Override
  public Program compile(PlotBuffers buffers) {
    return new InPlace(buffers);
  }

  @Override
  public Program compile(CopyBuffers buffers) {
    return new InPlace(buffers);
  }

  @Override
  public void measure(Meter meter) {
    throw new UnsupportedOperationException("The JVM has no profiler for kernels");
  }

  /** It works on the host's own arrays, so nothing is sent or fetched. */
  private record InPlace(Buffers buffers) implements Program {
    @Override
    public void run() {
      for (int kernel = 0; kernel < buffers.kernels(); kernel++) {
        for (int thread = 0;
            KernelParams.admits(kernel, thread, buffers.params, buffers.report);
            thread++) {
          buffers.runThread(kernel, thread);
        }
      }
    }

    @Override
    public void load() {
      KernelParams.admits(0, 0, buffers.params, buffers.report);
    }

    @Override
    public void fetch(float[] buffer) {}

    @Override
    public void fetchSums(int words) {}

    @Override
    public void close() {}
  }
}
