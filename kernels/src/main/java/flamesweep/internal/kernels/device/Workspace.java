package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.KernelParams;

/** Buffers on a device, and the program that is compiled for them. One thread's at a time. */
final class Workspace<B extends Buffers> {
  /** The report holds a ticket as a float. */
  private static final int TICKETS = 1 << 24;

  final Capacity capacity;
  final B buffers;
  final Program program;
  private final String device;
  private boolean sound = true;

  Workspace(Device device, Capacity capacity, B buffers) {
    this.device = device.facts().label();
    this.capacity = capacity;
    this.buffers = buffers;
    program = buffers.compileOn(device);
  }

  void load() {
    launch(program::load, 1);
  }

  void run() {
    launch(program::run, buffers.kernels());
  }

  /** Whether no launch has failed, so that the buffers are as the kernels expect them. */
  boolean isSound() {
    return sound;
  }

  /** TornadoVM only prints it when a launch fails, so each kernel has to hand back a ticket. */
  private void launch(Runnable launch, int kernels) {
    int ticket = buffers.params[KernelParams.TICKET] % TICKETS + 1;
    buffers.params[KernelParams.TICKET] = ticket;
    boolean wasSound = sound;
    sound = false;
    launch.run();
    for (int kernel = 0; kernel < kernels; kernel++) {
      if ((int) buffers.report[kernel] != ticket) {
        throw new IllegalStateException(
            "Kernel "
                + kernel
                + " did not run on "
                + device
                + ". Another program may have taken the device's memory; see the OpenCL error in the log.");
      }
    }
    sound = wasSound;
  }
}
