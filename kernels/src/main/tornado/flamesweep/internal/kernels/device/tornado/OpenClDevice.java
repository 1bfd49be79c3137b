package flamesweep.internal.kernels.device.tornado;

import static java.util.Map.entry;

import flamesweep.internal.kernels.device.CopyBuffers;
import flamesweep.internal.kernels.device.Device;
import flamesweep.internal.kernels.device.Meter;
import flamesweep.internal.kernels.device.PlotBuffers;
import flamesweep.internal.kernels.device.Program;
import flamesweep.internal.kernels.device.StepBuffers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import uk.ac.manchester.tornado.api.TornadoBackend;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** One of the devices of TornadoVM's OpenCL backend. */
public final class OpenClDevice implements Device {
  private static final String TORNADO = "uk.ac.manchester.tornado.";
  private static final String RUNTIME = TORNADO + "runtime.";

  /** TornadoVM reads these once, as it starts. They are set here so that none can be forgotten. */
  private static final Map<String, String> SETTINGS =
      Map.ofEntries(
          entry("load.api.implementation", RUNTIME + "tasks.TornadoTaskGraph"),
          entry("load.runtime.implementation", RUNTIME + "TornadoCoreRuntime"),
          entry("load.tornado.implementation", RUNTIME + "common.Tornado"),
          entry("load.annotation.implementation", TORNADO + "annotation.ASMClassVisitor"),
          entry("load.annotation.parallel", TORNADO + "api.annotations.Parallel"),
          // What does not compile must fail, not run as Java.
          entry("recover.bailout", "False"),
          entry("compiler.fullInlining", "True"),
          // Relaxed arithmetic would undo FloatMath's rounding and drop the tests for NaN.
          entry("opencl.compiler.flags", "-w"),
          entry("enable.nativeFunctions", "False"),
          entry("enable.fma", "False"),
          entry("enable.mathOptimizations", "False"),
          entry("enable.fastMathOptimizations", "False"),
          entry("experimental.reduce", "False"),
          // The backend keeps to a budget of its own, from the device's real memory.
          entry("device.memory", "4096GB"));

  private final TornadoDevice device;
  private final Facts facts;
  private volatile Optional<Meter> meter = Optional.empty();

  private OpenClDevice(int address, TornadoDevice device) {
    this.device = device;
    facts =
        new Facts(
            address,
            device.getPhysicalDevice().getDeviceName().strip(),
            device.getPlatformName().strip(),
            device.getDeviceType() == TornadoDeviceType.GPU,
            device.getMaxGlobalMemory(),
            device.getMaxAllocMemory());
  }

  /** In the order of their addresses. The backend calls this by its name. */
  public static List<Device> all() {
    SETTINGS.forEach((key, value) -> System.setProperty("tornado." + key, value));
    TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
    List<Device> devices = new ArrayList<>();
    for (int i = 0; i < runtime.getNumBackends(); i++) {
      TornadoBackend backend = runtime.getBackend(i);
      if (backend.getBackendType() == TornadoVMBackendType.OPENCL) {
        for (int address = 0; address < backend.getNumDevices(); address++) {
          devices.add(new OpenClDevice(address, backend.getDevice(address)));
        }
      }
    }
    return devices;
  }

  @Override
  public Facts facts() {
    return facts;
  }

  @Override
  public Program compile(StepBuffers buffers) {
    synchronized (TornadoProgram.RUNTIME) {
      return new TornadoProgram(
          device, buffers, () -> meter, StepTasks.load(buffers), StepTasks.run(buffers));
    }
  }

  @Override
  public Program compile(PlotBuffers buffers) {
    synchronized (TornadoProgram.RUNTIME) {
      return new TornadoProgram(device, buffers, () -> meter, PlotTasks.run(buffers));
    }
  }

  @Override
  public Program compile(CopyBuffers buffers) {
    synchronized (TornadoProgram.RUNTIME) {
      return new TornadoProgram(
          device, buffers, () -> meter, CopyTasks.load(buffers), CopyTasks.run(buffers));
    }
  }

  @Override
  public void measure(Meter into) {
    meter = Optional.of(into);
  }
}
