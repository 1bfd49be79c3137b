package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import java.util.SplittableRandom;

/**
 * The chains that flam3 walks. A flame that forgets its start slowly, or never, looks different
 * with any others, so renders walk these. Where it forgets at once, short chains give the same
 * picture faster. A plain layer is defined by short ones.
 */
public final class LongChains {
  private static final int BURN_IN = 15;

  /** Motifs shrink slowly, and a shorter start would leave specks around every copy. */
  private static final int MOTIF_BURN_IN = 150;

  private static final int LENGTH = 10_000;

  /** More and shorter chains fill vectors better. */
  private static final int MOTIF_LENGTH = 2500;

  /** A lost point is drawn again. All the attempts are at most this many times the samples. */
  public static final int MOST_ATTEMPTS = 5;

  /** With fewer, a small preview would be slow. */
  private static final int LEAST_CHAINS = 64;

  private static final int PAIRS = 64;
  private static final int MOST_PAIRS_APART = 6;

  /** In the frame: about half a pixel of a screen. */
  private static final float TOGETHER = 1e-3f;

  private LongChains() {}

  /** A chain's first steps, which are not plotted. */
  public static int burnIn(Layer layer) {
    return layer.copies() == null ? BURN_IN : MOTIF_BURN_IN;
  }

  /** The most steps of a chain that are plotted. */
  public static int length(Layer layer) {
    return layer.copies() == null ? LENGTH : MOTIF_LENGTH;
  }

  /** How many chains draw this many samples. */
  public static int count(Layer layer, int samples) {
    return Math.max(Math.min(LEAST_CHAINS, samples), Math.ceilDiv(samples, length(layer)));
  }

  public static boolean areNeeded(LayerLayout layout, float[] values) {
    Layer layer = layout.layer();
    return !layer.isPlain()
        && (layer.copies() != null
            || layout.hasChaosOrPartialFinals()
            || layer.generators().stream().anyMatch(each -> each.opacity() < 1)
            || !forgetsItsStart(layout, values));
  }

  /** Whether two chains with the same picks have nearly always met by the end of the burn-in. */
  private static boolean forgetsItsStart(LayerLayout layout, float[] values) {
    Picker picker = new Picker(layout).weigh(values);
    ScalarMap one = new ScalarMap(layout);
    ScalarMap other = new ScalarMap(layout);
    SplittableRandom random = new SplittableRandom(1);
    Affine camera = layout.layer().camera();
    int apart = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      float[] points = new float[4];
      for (int i = 0; i < points.length; i++) {
        points[i] = random.nextFloat(-1, 1);
      }
      float colorKept = 1;
      for (int step = 0; step < Sampling.BURN_IN; step++) {
        int generator = picker.next(Picker.NONE, random.nextDouble());
        int seed = random.nextInt();
        one.apply(values, generator, points[0], points[1], seed);
        other.apply(values, generator, points[2], points[3], seed);
        points = new float[] {one.x(), one.y(), other.x(), other.y()};
        colorKept *=
            Sampling.isLost(one.x(), one.y()) ? Float.NaN : layout.colorKept(values, generator);
      }
      double distance =
          Math.abs(camera.mapX(one.x(), one.y()) - camera.mapX(other.x(), other.y()))
              + Math.abs(camera.mapY(one.x(), one.y()) - camera.mapY(other.x(), other.y()));
      apart += distance < TOGETHER && Math.abs(colorKept) < 1f / Palette.SIZE ? 0 : 1;
    }
    return apart <= MOST_PAIRS_APART;
  }
}
