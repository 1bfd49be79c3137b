package flamesweep.internal.kernels.points;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.FINAL;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.flam3.Xform;
import flamesweep.internal.kernels.flam3.XformPicker;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.ScalarVariations;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Points that start at the origin and move through one layer's generators. One thread at a time.
 */
public final class PointBatch {
  /** Takes points in the frame. */
  public interface Sink {
    void accept(float x, float y);
  }

  private final LayerLayout layout;
  private final float[] values;
  private final XformPicker picker;

  /** For each generator that can be picked, the chance that its point is shown. */
  private final double[] visibilities;

  /** For each final xform, the chance that it is applied. They follow the others in the layout. */
  private final double[] finals;

  private final float[] xs;
  private final float[] ys;
  private final int[] lastPicks;
  private final float[] point = new float[2];
  private long state;

  private PointBatch(
      Layer layer,
      XformPicker picker,
      double[] visibilities,
      double[] finals,
      int count,
      long seed) {
    FlameLayout flame = FlameLayout.of(layer);
    layout = flame.layers().getFirst();
    values = flame.floats();
    this.picker = picker;
    this.visibilities = visibilities;
    this.finals = finals;
    xs = new float[count];
    ys = new float[count];
    lastPicks = new int[count];
    Arrays.fill(lastPicks, XformPicker.NONE);
    state = seed;
  }

  public static PointBatch of(Layer layer, int count, long seed) {
    double[] weights = layer.generators().stream().mapToDouble(Generator::weight).toArray();
    return new PointBatch(
        layer,
        XformPicker.byWeight(weights),
        DoubleStream.of(weights).map(_ -> 1).toArray(),
        new double[0],
        count,
        seed);
  }

  /** For a .flame file's attractor, and its camera's map to the frame. */
  public static PointBatch of(Attractor attractor, Affine camera, int count, long seed) {
    List<Generator> maps =
        Stream.concat(attractor.xforms().stream(), attractor.finals().stream())
            .map(xform -> new Generator(1, xform.affine(), xform.terms(), xform.post(), Rgba.WHITE))
            .toList();
    return new PointBatch(
        new Layer(2, 1, 1, camera, maps),
        XformPicker.of(attractor.xforms()),
        attractor.xforms().stream().mapToDouble(Xform::visibility).toArray(),
        attractor.finals().stream().mapToDouble(Xform::opacity).toArray(),
        count,
        seed);
  }

  /**
   * Moves each point once and gives it to the sink, after the final transforms.
   *
   * @return how many escaped instead, and started again from a random place
   */
  public int move(Sink sink) {
    int lost = 0;
    for (int i = 0; i < xs.length; i++) {
      long chance = nextRandom();
      int seed = (int) chance;
      int generator = picker.next(lastPicks[i], (int) (chance >>> (Long.SIZE - XformPicker.BITS)));
      apply(generator, xs[i], ys[i], seed);
      boolean escaped = Sampling.isLost(point[0], point[1]);
      xs[i] = escaped ? Sampling.restart(seed, 0) : point[0];
      ys[i] = escaped ? Sampling.restart(seed, 1) : point[1];
      lastPicks[i] = generator;
      if (escaped) {
        lost++;
      } else if (happens(visibilities[generator])) {
        show(sink);
      }
    }
    return lost;
  }

  private void show(Sink sink) {
    for (int i = 0; i < finals.length; i++) {
      if (happens(finals[i])) {
        apply(visibilities.length + i, point[0], point[1], (int) nextRandom());
      }
    }
    int at = layout.at() + FINAL;
    sink.accept(row(at, point[0], point[1]), row(at + 3, point[0], point[1]));
  }

  private long nextRandom() {
    state += Seeds.GOLDEN_GAMMA;
    return Seeds.mix(state);
  }

  private boolean happens(double chance) {
    return chance >= 1 || (double) (nextRandom() >>> 11) * 0x1p-53 < chance;
  }

  /** Leaves the result in {@link #point}. */
  private void apply(int generator, float fromX, float fromY, int seed) {
    int at = layout.generatorAt()[generator];
    float x = row(at + AFFINE, fromX, fromY);
    float y = row(at + AFFINE + 3, fromX, fromY);
    point[0] = 0;
    point[1] = 0;
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ScalarVariations.forward(
          layout.variation()[term], x, y, values, at, layout.termAt()[term], seed, point);
    }
    float variedX = point[0];
    point[0] = row(at + POST, variedX, point[1]);
    point[1] = row(at + POST + 3, variedX, point[1]);
  }

  /** One coordinate of an affine map. */
  private float row(int at, float x, float y) {
    return values[at] * x + values[at + 1] * y + values[at + 2];
  }
}
