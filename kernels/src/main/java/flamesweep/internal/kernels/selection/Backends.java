package flamesweep.internal.kernels.selection;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.cpu.VectorBackend;
import flamesweep.internal.kernels.device.Devices;
import org.jspecify.annotations.Nullable;

/** Chooses the backend, and says why. */
public final class Backends {
  /** A backend, and a sentence for the user on why it is this one. */
  public record Selection(Backend backend, String reason) {}

  private static final String ASKED = "it was asked for";

  private Backends() {}

  /**
   * The backend for a choice.
   *
   * @param deviceAddress the GPU that Spark gave the task, if any
   * @throws InputException if the one that is asked for cannot run here
   */
  public static Selection select(BackendChoice choice, @Nullable String deviceAddress) {
    return choice == BackendChoice.CPU
        ? new Selection(cpu(), ASKED)
        : select(choice, deviceAddress, Devices.ofThisJvm());
  }

  /** Chooses among these devices, for {@code auto} or {@code tornado}. */
  public static Selection select(
      BackendChoice choice, @Nullable String deviceAddress, Devices devices) {
    boolean required = choice == BackendChoice.TORNADO;
    try {
      return new Selection(
          devices.choose(deviceAddress, required),
          deviceAddress != null
              ? "Spark gave the task this device"
              : required ? ASKED : "it is a GPU");
    } catch (InputException e) {
      if (required) {
        throw new InputException("--backend tornado cannot run here. " + e.getMessage(), e);
      }
      // The first sentence is the cause, and the rest how to mend it.
      String cause = String.valueOf(e.getMessage()).split("\\.( |$)", 2)[0];
      return new Selection(cpu(), "no GPU: " + cause);
    }
  }

  /**
   * The fast CPU path.
   *
   * @throws InputException if the JVM was started without the Vector API
   */
  public static Backend cpu() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "This JVM has no Vector API. Start it with --add-modules=jdk.incubator.vector; under Spark, put that in spark.driver.extraJavaOptions and spark.executor.extraJavaOptions.",
          e);
    }
    return new VectorBackend();
  }
}
