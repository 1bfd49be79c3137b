package flamesweep.internal.kernels.device;

/** Kernels that are compiled for one set of buffers, which stay on the device. One thread's. */
public interface Program extends AutoCloseable {
  /** Sends the inputs that {@link #run} does not. */
  void load();

  /** Sends the params, launches each kernel with the threads that they name, fetches the report. */
  void run();

  void fetch(float[] buffer);

  /** Fetches the first words of the sums. */
  void fetchSums(int words);

  /** Frees the device's memory. */
  @Override
  void close();
}
