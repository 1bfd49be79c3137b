package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevicesTest {
  /** The JVM's kernels, with something done to the buffers after each run. */
  private record Altered(Device.Facts facts, Consumer<Buffers> fault) implements Device {
    @Override
    public Program compile(StepBuffers buffers) {
      return new AlteredProgram(new JvmDevice().compile(buffers), () -> fault.accept(buffers));
    }

    @Override
    public Program compile(PlotBuffers buffers) {
      return new AlteredProgram(new JvmDevice().compile(buffers), () -> fault.accept(buffers));
    }

    @Override
    public Program compile(CopyBuffers buffers) {
      return new AlteredProgram(new JvmDevice().compile(buffers), () -> fault.accept(buffers));
    }

    @Override
    public void measure(Meter meter) {}
  }

  private record AlteredProgram(Program program, Runnable fault) implements Program {
    @Override
    public void load() {
      program.load();
    }

    @Override
    public void run() {
      program.run();
      fault.run();
    }

    @Override
    public void fetch(float[] buffer) {}

    @Override
    public void fetchSums(int words) {}

    @Override
    public void close() {}
  }

  private static Device device(int address, boolean isGpu, Consumer<Buffers> fault) {
    return new Altered(
        new Device.Facts(address, isGpu ? "Card" : "Chip", "Test", isGpu, 1L << 32, 1L << 30),
        fault);
  }

  private static Devices devices(Device... all) {
    return Devices.of(() -> List.of(all));
  }

  @Test
  void autoTakesTheFirstGpuThatPassesItsSelfCheck() {
    Devices devices =
        devices(
            device(0, false, _ -> {}),
            device(1, true, buffers -> buffers.report[KernelParams.LOSS] *= 1.1f),
            device(2, true, _ -> {}));
    Backends.Selection selection = Backends.select(BackendChoice.AUTO, null, devices);
    assertThat(selection.backend().name()).isEqualTo("tornado");
    assertThat(selection.backend().device()).isEqualTo("Card (device 2)");
    assertThat(devices.all().get(1).refusal().orElseThrow())
        .contains("Card (device 1) is refused", "its loss differs from the JVM's by 10.0%");
  }

  @Test
  void aDeviceThatIsNoGpuIsTakenOnlyWhenAskedFor() {
    Devices devices = devices(device(0, false, _ -> {}));
    Backends.Selection auto = Backends.select(BackendChoice.AUTO, null, devices);
    assertThat(auto.backend().name()).isEqualTo("cpu");
    assertThat(auto.reason()).contains("No OpenCL device is a GPU");
    assertThat(Backends.select(BackendChoice.TORNADO, null, devices).backend().device())
        .isEqualTo("Chip (device 0)");
    assertThat(Backends.select(BackendChoice.AUTO, "0", devices).backend().name())
        .isEqualTo("tornado");
  }

  @Test
  void aKernelThatDoesNotRunIsNoticed() {
    Devices devices = devices(device(0, true, buffers -> buffers.report[PlotBuffers.PLOT] = 0));
    assertThatThrownBy(() -> Backends.select(BackendChoice.TORNADO, null, devices))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cannot run here", "Kernel 1 did not run on Card");
  }

  @Test
  void anAddressThatIsNoDeviceIsNamed() {
    assertThatThrownBy(
            () ->
                Backends.select(BackendChoice.TORNADO, "GPU-3f", devices(device(0, true, _ -> {}))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("GPU-3f", "bin/find-gpus");
  }

  @Test
  void withNoDeviceAutoSaysWhyAndTornadoFails() {
    assertThat(Backends.select(BackendChoice.AUTO, null, devices()).reason())
        .isEqualTo("no GPU: TornadoVM finds no OpenCL device");
    assertThatThrownBy(() -> Backends.select(BackendChoice.TORNADO, null, devices()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no OpenCL device", "clinfo");
  }

  @Test
  void aFolderThatIsNoSdkIsNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> new TornadoSetup(folder, folder.resolve("out")).write())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder.toString(), "Install TornadoVM");
  }
}
