package flamesweep.internal.worker.motif;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PointBatch;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.render.export.PaletteFit;
import flamesweep.internal.render.scene.Scenes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Makes motifs: layers with one plain copy, whose camera puts most of their points in the unit
 * disc.
 */
public final class Motifs {
  /** From fringe to core. */
  private static final Palette GREYS = Palette.through(List.of(Rgba.BLACK, Rgba.WHITE), true);

  /** Where the circle inside an artist's frame goes, and where their flame has faded out. */
  private static final double ARTISTS_RADIUS = 1.4;

  private static final double SHARE_IN_DISC = 0.95;
  private static final int CHAINS = 64;
  private static final int STEPS = 300;
  private static final int PYRAMID_SAMPLES = 400_000;

  private Motifs() {}

  static Layer builtIn(BuiltInMotif family, long seed) {
    Layer raw =
        new Layer(GREYS, Light.GLOW.tone(1), Affine.IDENTITY, family.generators(seed), List.of());
    return raw.withCamera(toUnitDisc(raw))
        .withCopies(new Copies(family.word(), 0, List.of(Copy.PLAIN)));
  }

  /**
   * An artist's flame as they framed it, faded toward the edge since it may fill the plane. A motif
   * flame gives its own motif.
   *
   * @throws InputException if the text is not a flame of one layer
   */
  static Layer read(String name, String text, boolean keepsColors) {
    if (!(Scenes.open(text).fractal() instanceof Flame flame)) {
      throw new InputException("It holds a curve, and a motif must be a flame.");
    }
    if (flame.layers().size() > 1) {
      throw new InputException(
          "It has " + flame.layers().size() + " layers, and a motif must be a flame of one.");
    }
    Layer layer = flame.layers().getFirst();
    if (layer.copies() != null) {
      return layer.withCopies(new Copies(name, layer.copies().fade(), List.of(Copy.PLAIN)));
    }
    double radius = Math.min(flame.aspect(), 1 / flame.aspect());
    return (keepsColors ? layer : PaletteFit.nearest(layer).withColoring(GREYS))
        .withCamera(Affine.scaling(ARTISTS_RADIUS / radius).after(layer.camera()))
        .withCopies(new Copies(name, ARTISTS_RADIUS, List.of(Copy.PLAIN)));
  }

  /** One motif alone, to be looked at. */
  public static Flame alone(BuiltInMotif family, long seed) {
    Layer motif = builtIn(family, seed);
    Copy copy =
        new Copy(1, Affine.scaling(0.72), 1, Rgba.opaque(0.15, 0.3, 1), Rgba.opaque(1, 0.6, 0.2));
    return new Flame(
        1,
        Flame.DEFAULT_TONE_SIZE,
        Rgba.BLACK,
        List.of(
            motif
                .withTone(Light.GLOW.withGamma(2.4).tone(0.06))
                .withCopies(new Copies(family.word(), 0, List.of(copy)))));
  }

  /** For a layer that has copies. */
  static Layer motifOf(Layer layer) {
    return layer.withCopies(Objects.requireNonNull(layer.copies()).withList(List.of(Copy.PLAIN)));
  }

  static MotifPyramid pyramid(Layer motif, Backend backend) {
    Viewport viewport = MotifPyramid.viewport();
    Histogram histogram = new Histogram(viewport.width(), viewport.rows());
    backend.plot(motif, viewport, PYRAMID_SAMPLES, 1, histogram);
    MotifPyramid pyramid = MotifPyramid.of(histogram, PYRAMID_SAMPLES);
    if (pyramid.points().length == 0) {
      throw new InputException("The motif draws nothing inside its own frame.");
    }
    return pyramid;
  }

  /** Centres the nearest of the points, and turns their long axis to x. */
  private static Affine toUnitDisc(Layer layer) {
    PointBatch batch = new PointBatch(layer, CHAINS, 1);
    List<double[]> points = new ArrayList<>();
    for (int step = 0; step < 2 * STEPS; step++) {
      batch.move(step < STEPS ? (_, _) -> {} : (x, y) -> points.add(new double[] {x, y}));
    }
    double[] center = new double[2];
    double[] distances = new double[points.size()];
    double radius = 0;
    double turn = 0;
    for (int pass = 0; pass < 4; pass++) {
      Arrays.setAll(
          distances, i -> squared(points.get(i)[0] - center[0], points.get(i)[1] - center[1]));
      double[] sorted = distances.clone();
      Arrays.sort(sorted);
      double limit = sorted[(int) (SHARE_IN_DISC * sorted.length)];
      double[] sums = new double[5];
      for (int i = 0; i < distances.length; i++) {
        double x = points.get(i)[0] - center[0];
        double y = points.get(i)[1] - center[1];
        double[] moments = {1, x, y, 2 * x * y, x * x - y * y};
        for (int k = 0; distances[i] <= limit && k < sums.length; k++) {
          sums[k] += moments[k];
        }
      }
      center[0] += sums[1] / sums[0];
      center[1] += sums[2] / sums[0];
      radius = Math.sqrt(limit);
      turn = StrictMath.atan2(sums[3], sums[4]) / 2;
    }
    return Affine.scaling(1 / radius)
        .after(Affine.rotation(-turn))
        .after(Affine.translation(-center[0], -center[1]));
  }

  private static double squared(double x, double y) {
    return x * x + y * y;
  }
}
