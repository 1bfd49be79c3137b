package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.flam3.XformPicker;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.Draws;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Plays flam3's chaos game. Many chains step together, sorted at each step by the xform that they
 * picked, so that each xform maps one run of points.
 */
public final class XformSampler {
  // Both are flam3's. A flame that contracts slowly or not at all looks different with others.
  private static final int BURN_IN = 15;
  private static final int CHAIN_LENGTH = 10_000;

  /** Fewer would make a small preview slow. */
  private static final int LEAST_CHAINS = 64;

  /** A lost point starts again, unseen and uncounted, unless it was lost this often in a row. */
  private static final int MOST_LOSSES = 5;

  private final XformMap[] xforms;
  private final XformMap[] finals;
  private final XformPicker picker;
  private final PalettePlotter plotter;
  private final SplittableRandom random;
  private final float[] scratch = new float[XformMap.SCRATCH];
  private int chains;

  // By chain.
  private final float[] points = new float[2 * Rows.STRIDE];
  private final float[] indices = new float[Rows.MAX_POINTS];
  private final int[] last = new int[Rows.MAX_POINTS];
  private final int[] picks = new int[Rows.MAX_POINTS];
  private final int[] losses = new int[Rows.MAX_POINTS];

  // In the order of this step's picks. An xform's run ends where the next one's starts.
  private final int[] runEnd;
  private final int[] chainAt = new int[Rows.MAX_POINTS];
  private final float[] before = new float[2 * Rows.STRIDE];
  private final float[] after = new float[2 * Rows.STRIDE];
  private final float[] shown = new float[2 * Rows.STRIDE];
  private final float[] shownIndices = new float[Rows.MAX_POINTS];

  public XformSampler(Attractor attractor, long seed, PalettePlotter plotter) {
    this.plotter = plotter;
    xforms = attractor.xforms().stream().map(XformMap::new).toArray(XformMap[]::new);
    finals = attractor.finals().stream().map(XformMap::new).toArray(XformMap[]::new);
    picker = XformPicker.of(attractor.xforms());
    random = new SplittableRandom(seed);
    runEnd = new int[xforms.length];
  }

  /**
   * Draws exactly this many samples. They depend on the attractor, the count and the seed alone.
   */
  public void sample(int samples) {
    for (int left = samples; left > 0; ) {
      start(Math.clamp(Math.ceilDiv(left, CHAIN_LENGTH), LEAST_CHAINS, Rows.MAX_POINTS));
      for (int i = 0; i < BURN_IN; i++) {
        step();
      }
      for (int i = 0; i < CHAIN_LENGTH && left > 0; i++) {
        // The last step drops whole chains: dropping the last runs would favour the first xforms.
        chains = Math.min(chains, left);
        left -= plot(step());
      }
    }
  }

  private void start(int count) {
    chains = count;
    for (int chain = 0; chain < count; chain++) {
      scatter(points, chain);
      indices[chain] = random.nextFloat();
    }
    Arrays.fill(last, XformPicker.NONE);
    Arrays.fill(losses, 0);
  }

  private void scatter(float[] rows, int at) {
    rows[at] = random.nextFloat(-1, 1);
    rows[Rows.Y + at] = random.nextFloat(-1, 1);
  }

  /** Moves every chain, and returns how many have a point to show. */
  private int step() {
    sortByPick();
    int seed = random.nextInt();
    int kept = 0;
    for (int xform = 0, first = 0; xform < xforms.length; xform++) {
      int until = runEnd[xform];
      if (until > first) {
        xforms[xform].apply(before, after, first, until - first, seed + first, scratch);
        kept = keep(xform, first, until, kept);
      }
      first = until;
      runEnd[xform] = kept;
    }
    return kept;
  }

  private void sortByPick() {
    int seed = random.nextInt();
    Arrays.fill(runEnd, 0);
    for (int chain = 0; chain < chains; chain++) {
      int bits = Draws.hash(seed + chain) >>> (Integer.SIZE - XformPicker.BITS);
      picks[chain] = picker.next(last[chain], bits);
      runEnd[picks[chain]]++;
    }
    for (int xform = 0, first = 0; xform < runEnd.length; xform++) {
      int count = runEnd[xform];
      runEnd[xform] = first;
      first += count;
    }
    for (int chain = 0; chain < chains; chain++) {
      int at = runEnd[picks[chain]]++;
      chainAt[at] = chain;
      before[at] = points[chain];
      before[Rows.Y + at] = points[Rows.Y + chain];
    }
  }

  /** Hands a run's points back to their chains, and adds those to be shown to the kept ones. */
  private int keep(int xform, int first, int until, int keptBefore) {
    int kept = keptBefore;
    for (int at = first; at < until; at++) {
      int chain = chainAt[at];
      boolean lost = Sampling.isLost(after[at], after[Rows.Y + at]);
      if (lost) {
        scatter(after, at);
      }
      points[chain] = after[at];
      points[Rows.Y + chain] = after[Rows.Y + at];
      indices[chain] = xforms[xform].color(indices[chain]);
      if (!lost || ++losses[chain] == MOST_LOSSES) {
        losses[chain] = 0;
        last[chain] = xform;
        shown[kept] = after[at];
        shown[Rows.Y + kept] = after[Rows.Y + at];
        shownIndices[kept++] = indices[chain];
      }
    }
    return kept;
  }

  private int plot(int count) {
    for (XformMap map : finals) {
      map.apply(shown, after, 0, count, random.nextInt(), scratch);
      for (int at = 0; at < count; at++) {
        if (map.opacity >= 1 || random.nextFloat() < map.opacity) {
          shown[at] = after[at];
          shown[Rows.Y + at] = after[Rows.Y + at];
          shownIndices[at] = map.color(shownIndices[at]);
          if (Sampling.isLost(shown[at], shown[Rows.Y + at])) {
            scatter(shown, at);
          }
        }
      }
    }
    int seed = random.nextInt();
    for (int xform = 0, first = 0; xform < xforms.length; first = runEnd[xform++]) {
      plotter.plot(xform, shown, shownIndices, first, runEnd[xform], seed);
    }
    return count;
  }
}
