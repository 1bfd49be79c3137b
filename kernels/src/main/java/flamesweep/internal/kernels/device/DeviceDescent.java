package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.device.code.Backward;
import flamesweep.internal.kernels.device.code.FusedLoss;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Lanes;
import flamesweep.internal.kernels.device.code.Splatter;
import flamesweep.internal.kernels.device.code.Update;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Goal;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A descent whose state is on a device: a step sends its orders and fetches its loss. How samples
 * are dealt to threads follows from the flame and their count alone, so a step has the same bits in
 * any workspace.
 */
final class DeviceDescent implements Descent {
  /** A layer's threads, where its samples and the memory for their gradients allow. */
  private static final int WALKERS = 1 << 14;

  /** Shorter chains would be mostly burn-in. */
  private static final int LEAST_SAMPLES_PER_CHAIN = 16;

  /** Chains are short here, and more points would be too much alike. */
  private static final int POINTS = 4;

  private final Pool<StepBuffers> pool;
  private final FlameLayout layout;
  private final OptimizerConfig method;
  private final Structure structure;
  private final float[] state;
  private @Nullable Workspace<StepBuffers> workspace;
  private boolean stateIsOnDevice;
  private int script;
  private int givenChains;

  DeviceDescent(Pool<StepBuffers> pool, FlameLayout layout, OptimizerConfig method, float[] state) {
    this.pool = pool;
    this.layout = layout;
    this.method = method;
    this.structure = new Structure(layout);
    this.state = state.clone();
  }

  /** Makes every step walk these chains of each layer, as golden files give them. Before aiming. */
  void follow(List<List<Chain>> chains) {
    script = structure.addScript(chains);
    givenChains = chains.getFirst().size();
  }

  @Override
  public void aim(Goal goal, float[] rates) {
    fetchState();
    Size canvas = goal.canvas();
    long cells = (canvas.width() + 2L * Splatter.BORDER) * (canvas.height() + 2 * Splatter.BORDER);
    Capacity needed =
        new Capacity(
            layout.size(),
            structure.length(),
            Math.max(1, layers()) * cells,
            goal.target().size().pixels());
    if (workspace == null || !workspace.capacity.holds(needed)) {
      close();
      workspace = pool.borrow(needed);
    }
    writeInputs(workspace.buffers, goal, rates);
    writeOrders(workspace.buffers, goal);
    workspace.load();
  }

  private void writeInputs(StepBuffers buffers, Goal goal, float[] rates) {
    structure.writeTo(buffers.table);
    System.arraycopy(state, 0, buffers.state, 0, state.length);
    for (int i = 0; i < layout.size(); i++) {
      buffers.rules[Update.RULE * i + Update.RATE] = rates[i];
      buffers.rules[Update.RULE * i + Update.LOWER] = method.lower()[i];
      buffers.rules[Update.RULE * i + Update.UPPER] = method.upper()[i];
    }
    int pixels = goal.weights().length;
    System.arraycopy(goal.weights(), 0, buffers.weights, 0, pixels);
    for (int i = 0; i < 3 * pixels; i++) {
      buffers.target[i % 3 * pixels + i / 3] = goal.target().rgb()[i];
    }
  }

  private void writeOrders(StepBuffers buffers, Goal goal) {
    int[] orders = buffers.orders;
    orders[KernelParams.SCRIPT] = script;
    orders[KernelParams.LAYERS] = layers();
    orders[KernelParams.NUMBERS] = layout.size();
    orders[KernelParams.WIDTH] = goal.canvas().width();
    orders[KernelParams.HEIGHT] = goal.canvas().height();
    orders[KernelParams.SUPERSAMPLE] = goal.supersample();
    orders[KernelParams.WHITE_IS_MAX] = method.whiteIsMax() ? 1 : 0;
    buffers.dials[KernelParams.CLIP] = method.clip();
    buffers.dials[KernelParams.MOMENTUM] = method.momentum();
    buffers.dials[KernelParams.MEMORY] = method.memory();
    buffers.dials[KernelParams.PYRAMID] = goal.pyramid();
    buffers.dials[KernelParams.SSIM] = goal.ssim();
    buffers.setThreads(StepBuffers.PREPARE, Splatter.WORDS * layers() * Splatter.cells(orders));
    buffers.setThreads(StepBuffers.FIND_PEAKS, method.whiteIsMax() ? layers() * Lanes.COUNT : 0);
    buffers.setThreads(StepBuffers.COMPOSE, FusedLoss.pixels(orders));
    buffers.setThreads(StepBuffers.COMPARE, FusedLoss.blocks(orders));
    buffers.setThreads(StepBuffers.COMPOSE_BACKWARD, Splatter.cells(orders));
    buffers.setThreads(StepBuffers.SUM_PLANES, Lanes.planes(layers()) * Lanes.COUNT);
    buffers.setThreads(StepBuffers.SUM_ROWS, Lanes.rowThreads(layout.size()));
    buffers.setThreads(StepBuffers.MOVE, layout.size());
  }

  @Override
  public double step(long seed, int samples, float pace, float noise) {
    StepBuffers buffers = aimed().buffers;
    int[] orders = buffers.orders;
    int mostWalkers =
        (int)
            Math.min(
                WALKERS,
                StepBuffers.rowFloats(layout.size()) / layout.size() / Lanes.COUNT * Lanes.COUNT);
    int chains = script > 0 ? givenChains : chains(samples, mostWalkers);
    int rounds = Math.ceilDiv(chains, mostWalkers);
    int walkers = Math.ceilDiv(chains, rounds * Lanes.COUNT) * Lanes.COUNT;
    structure.orderSamples(orders, samples, chains, POINTS);
    orders[KernelParams.WALKERS] = walkers;
    buffers.setSeed(seed);
    buffers.setThreads(StepBuffers.SPLAT, layers() * walkers);
    buffers.setThreads(StepBuffers.WALK_BACKWARD, layers() * walkers);
    buffers.dials[KernelParams.UNIT] = (float) Splatter.unit(samples);
    buffers.dials[KernelParams.PEAK] =
        (float)
            ((double) orders[KernelParams.WIDTH]
                * orders[KernelParams.HEIGHT]
                / (samples * Sampling.SPLAT_INTEGRAL));
    buffers.dials[KernelParams.PACE] = pace;
    buffers.dials[KernelParams.NOISE] = noise;
    aimed().run();
    stateIsOnDevice = true;
    return buffers.report[KernelParams.LOSS];
  }

  /** One for each walker; more only where the tape is full, since each costs a burn-in. */
  private static int chains(int samples, int walkers) {
    return Math.max(
        Math.ceilDiv(samples, Backward.MOST_SAMPLES),
        Math.min(walkers, Math.ceilDiv(samples, LEAST_SAMPLES_PER_CHAIN)));
  }

  @Override
  public float[] state() {
    fetchState();
    return state.clone();
  }

  private void fetchState() {
    if (stateIsOnDevice) {
      aimed().program.fetch(aimed().buffers.state);
      System.arraycopy(aimed().buffers.state, 0, state, 0, state.length);
      stateIsOnDevice = false;
    }
  }

  /** The last step's picture: rows from the top, channels interleaved. */
  double[] picture() {
    StepBuffers buffers = aimed().buffers;
    aimed().program.fetch(buffers.image);
    int pixels = FusedLoss.pixels(buffers.orders);
    return IntStream.range(0, 3 * pixels)
        .mapToDouble(i -> buffers.image[i % 3 * pixels + i / 3])
        .toArray();
  }

  /** The last step's gradient. */
  double[] gradient() {
    float[] lanes = aimed().buffers.lanes;
    aimed().program.fetch(lanes);
    double[] gradient = new double[layout.size()];
    Arrays.setAll(gradient, i -> Lanes.total(lanes, Lanes.gradient(layers(), i)));
    return gradient;
  }

  private int layers() {
    return layout.layers().size();
  }

  private Workspace<StepBuffers> aimed() {
    return Objects.requireNonNull(workspace, "The descent is closed, or has not been aimed");
  }

  @Override
  public void close() {
    if (workspace != null) {
      pool.giveBack(workspace);
      workspace = null;
    }
  }
}
