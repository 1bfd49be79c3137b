package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.device.code.Backward;
import flamesweep.internal.kernels.device.code.FusedLoss;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.device.code.Splatter;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.training.PassOptions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Launches the kernels of a flame's training steps, all or some. How samples are dealt to threads
 * follows from the flame and their count alone, so a step has the same bits in any workspace.
 */
final class Step implements AutoCloseable {
  /** A layer's threads, where its samples and the memory for their gradients allow. */
  private static final int WALKERS = 1 << 14;

  /** Shorter chains would be mostly burn-in. */
  private static final int LEAST_SAMPLES_PER_CHAIN = 16;

  /** Chains are short here, and more points would be too much alike. */
  private static final int POINTS = 4;

  final FlameLayout layout;
  private final Pool<StepBuffers> pool;
  private final PassOptions options;
  private final Structure structure;
  private final int layers;
  private final int mostSamplesPerChain;
  private final int mostLayersSummed;
  private @Nullable Workspace<StepBuffers> workspace;

  Step(Pool<StepBuffers> pool, FlameLayout layout, PassOptions options) {
    this.pool = pool;
    this.layout = layout;
    this.options = options;
    structure = new Structure(layout);
    layers = layout.layers().size();
    mostSamplesPerChain =
        Backward.mostSamples(
            layout.flame().layers().stream()
                .mapToInt(layer -> layer.finals().size())
                .max()
                .orElse(0));
    mostLayersSummed = layout.flame().toneGroups().stream().mapToInt(List::size).max().orElse(1);
  }

  /**
   * Makes room for pictures of this size. The buffers' inputs are then to be written and loaded.
   */
  StepBuffers resize(Size size, int supersample) {
    Size canvas = size.times(supersample);
    long cells = (canvas.width() + 2L * Splatter.BORDER) * (canvas.height() + 2 * Splatter.BORDER);
    Capacity needed =
        new Capacity(layout.size(), structure.length(), Math.max(1, layers) * cells, size.pixels());
    if (workspace == null || !workspace.capacity.holds(needed)) {
      close();
      workspace = pool.borrow(needed);
    }
    StepBuffers buffers = workspace.buffers;
    structure.writeTo(buffers.table);
    int[] params = buffers.params;
    params[KernelParams.LAYERS] = layers;
    params[KernelParams.LAYER_PLANES] = Lanes.layerPlanes(!layout.flame().isPainted());
    params[KernelParams.NUMBERS] = layout.size();
    params[KernelParams.WIDTH] = canvas.width();
    params[KernelParams.HEIGHT] = canvas.height();
    params[KernelParams.SUPERSAMPLE] = supersample;
    params[KernelParams.WHITE_IS_MAX] = options.whiteIsMax() ? 1 : 0;
    buffers.floatParams[KernelParams.CLIP] = options.clip();
    return buffers;
  }

  /** Sets what the next launches draw. */
  void setSamples(long seed, int samples) {
    StepBuffers buffers = workspace().buffers;
    int[] params = buffers.params;
    int mostWalkers =
        (int)
            Math.min(
                WALKERS,
                StepBuffers.rowFloats(layout.size()) / layout.size() / Lanes.COUNT * Lanes.COUNT);
    // One chain for each walker; more only where the tape is full, since each costs a burn-in.
    int chains =
        Math.max(
            Math.ceilDiv(samples, mostSamplesPerChain),
            Math.min(mostWalkers, Math.ceilDiv(samples, LEAST_SAMPLES_PER_CHAIN)));
    int rounds = Math.ceilDiv(chains, mostWalkers);
    structure.setShortChains(params, samples, chains, POINTS);
    params[KernelParams.WALKERS] = Math.ceilDiv(chains, rounds * Lanes.COUNT) * Lanes.COUNT;
    buffers.setSeed(seed);
    buffers.floatParams[KernelParams.UNIT] =
        (float) Splatter.unit((long) samples * mostLayersSummed);
    double pixels = (double) params[KernelParams.WIDTH] * params[KernelParams.HEIGHT];
    buffers.floatParams[KernelParams.PEAK] = (float) (pixels / (samples * Sampling.SPLAT_INTEGRAL));
  }

  /** Runs the kernels from the first to the last of these. */
  void run(int first, int last) {
    StepBuffers buffers = workspace().buffers;
    for (int kernel = 0; kernel < buffers.kernels(); kernel++) {
      buffers.setThreads(
          kernel, kernel >= first && kernel <= last ? threads(kernel, buffers.params) : 0);
    }
    workspace().run();
  }

  private int threads(int kernel, int[] params) {
    return switch (kernel) {
      case StepBuffers.PREPARE -> Splatter.WORDS * layers * Splatter.cells(params);
      case StepBuffers.SPLAT, StepBuffers.WALK_BACKWARD -> layers * params[KernelParams.WALKERS];
      case StepBuffers.FIND_PEAKS -> options.whiteIsMax() ? layers * Lanes.COUNT : 0;
      case StepBuffers.COMPOSE -> FusedLoss.pixels(params);
      case StepBuffers.COMPARE -> FusedLoss.blocks(params);
      case StepBuffers.COMPOSE_BACKWARD -> Splatter.cells(params);
      case StepBuffers.SUM_PLANES -> Lanes.planes(params) * Lanes.COUNT;
      case StepBuffers.SUM_ROWS -> Lanes.rowThreads(layout.size());
      case StepBuffers.MOVE -> layout.size();
      default -> throw new IllegalArgumentException("A step has no kernel " + kernel);
    };
  }

  Workspace<StepBuffers> workspace() {
    return Objects.requireNonNull(workspace, "The step is closed, or has no size yet");
  }

  @Override
  public void close() {
    if (workspace != null) {
      pool.giveBack(workspace);
      workspace = null;
    }
  }
}
