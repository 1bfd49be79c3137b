package flamesweep.internal.kernels.device;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Trains, scores and plots on one device. Threads that share it each have a queue of their own. */
public final class DeviceBackend implements Backend, AutoCloseable {
  private final Device device;

  // Separate pools, since a thread that holds a descent also plots, and must never wait for itself.
  private final Pool<StepBuffers> steps;
  private final Pool<CopyBuffers> copies;
  private final Pool<PlotBuffers> plots;

  DeviceBackend(Device device) {
    this.device = device;
    // The driver needs room too, and every buffer has a twin on the host.
    long bytes =
        Math.min(device.facts().memory() / 4 * 3, Runtime.getRuntime().maxMemory() / 3 * 2);
    steps = new Pool<>(device, bytes / 3 * 2, StepBuffers::footprint, StepBuffers::new);
    copies = new Pool<>(device, bytes / 12, CopyBuffers::footprint, CopyBuffers::new);
    plots = new Pool<>(device, bytes / 4, PlotBuffers::footprint, PlotBuffers::new);
  }

  @Override
  public String name() {
    return "tornado";
  }

  @Override
  public String device() {
    return device.facts().label();
  }

  @Override
  public DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options) {
    return new DeviceRenderer(new Step(steps, layout, options));
  }

  @Override
  public CopySplatter splatCopies(MotifPyramid motif) {
    return new DeviceCopySplatter(copies, motif);
  }

  @Override
  public Descent descend(
      FlameLayout layout, PassOptions options, OptimizerConfig optimizer, float[] state) {
    return new DeviceDescent(new Step(steps, layout, options), optimizer, state);
  }

  @Override
  public void plot(Layer layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    plotTogether(held -> held.plot(layer, viewport, samples, seed, histogram));
  }

  @Override
  public void plotTogether(Consumer<Backend> work) {
    try (Holding holding = new Holding()) {
      work.accept(holding);
      holding.deliver();
    }
  }

  @Override
  public int plottingThreads(int cores) {
    return 1;
  }

  @Override
  public Picture draw(Flame flame, Size size, long samples, long seed) {
    List<Plot> layers =
        flame.layers().stream().map(layer -> new Plot(layer, Viewport.whole(size))).toList();
    Capacity needed =
        layers.stream()
            .map(plot -> plot.needs(size.height(), size.pixels()))
            .reduce(Capacity::max)
            .orElse(null);
    boolean painted =
        flame.layers().stream().allMatch(layer -> layer.tone() instanceof Tone.Painted);
    if (needed == null || samples == 0 || !painted || !plots.fits(needed)) {
      return Backend.super.draw(flame, size, samples, seed);
    }
    Workspace<PlotBuffers> workspace = plots.borrow(needed);
    try {
      long batch = 0;
      for (Plot plot : layers) {
        plot.begin(workspace.buffers, 0, size.height());
        for (long left = samples; left > 0; left -= MAX_BATCH) {
          if (left <= MAX_BATCH) {
            plot.thenPaint(
                workspace.buffers, samples, flame.background(), plot.equals(layers.getFirst()));
          }
          plot.sample(workspace, (int) Math.min(left, MAX_BATCH), Seeds.derive(seed, batch++));
        }
      }
      workspace.program.fetch(workspace.buffers.picture);
      return new Picture(size, Arrays.copyOf(workspace.buffers.picture, (int) (3 * size.pixels())));
    } finally {
      plots.giveBack(workspace);
    }
  }

  /** The device memory that it holds now. */
  public long bytesHeld() {
    return steps.bytes() + copies.bytes() + plots.bytes();
  }

  /** Adds what all later work costs to the meter. */
  public void measure(Meter meter) {
    device.measure(meter);
  }

  /** Frees the device memory that is not in use. Later work compiles the kernels again. */
  @Override
  public void close() {
    steps.close();
    copies.close();
    plots.close();
  }

  /** This backend, but for its plots, which it keeps on the device while their target stays. */
  private final class Holding implements Backend, AutoCloseable {
    private @Nullable HeldPlots held;

    @Override
    public String name() {
      return DeviceBackend.this.name();
    }

    @Override
    public String device() {
      return DeviceBackend.this.device();
    }

    @Override
    public DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options) {
      return DeviceBackend.this.differentiate(layout, options);
    }

    @Override
    public CopySplatter splatCopies(MotifPyramid motif) {
      return DeviceBackend.this.splatCopies(motif);
    }

    @Override
    public Descent descend(
        FlameLayout layout, PassOptions options, OptimizerConfig optimizer, float[] state) {
      return DeviceBackend.this.descend(layout, options, optimizer, state);
    }

    @Override
    public Picture draw(Flame flame, Size size, long samples, long seed) {
      deliver();
      return DeviceBackend.this.draw(flame, size, samples, seed);
    }

    @Override
    public void plot(Layer layer, Viewport viewport, int samples, long seed, Histogram histogram) {
      if (held == null || !held.isOf(layer, viewport, histogram)) {
        deliver();
        held = new HeldPlots(plots, layer, viewport, histogram);
      }
      held.add(samples, seed);
    }

    void deliver() {
      if (held != null) {
        held.deliver();
      }
      close();
    }

    @Override
    public void close() {
      if (held != null) {
        held.close();
        held = null;
      }
    }
  }
}
