package flamesweep.internal.kernels.device;

/** Something that compiles and runs the kernels. Any number of threads may compile programs. */
public interface Device {
  /**
   * What is known of a device before it is used.
   *
   * @param address how Spark and users name it: its place among this machine's OpenCL devices
   * @param largestBuffer in bytes, as is {@code memory}
   */
  record Facts(
      int address, String name, String platform, boolean isGpu, long memory, long largestBuffer) {
    /** As the results table has it. */
    public String label() {
      return name + " (device " + address + ")";
    }
  }

  Facts facts();

  Program compile(StepBuffers buffers);

  Program compile(PlotBuffers buffers);

  Program compile(CopyBuffers buffers);

  /** Adds what each later run costs to the meter, which slows runs a little. */
  void measure(Meter meter);
}
