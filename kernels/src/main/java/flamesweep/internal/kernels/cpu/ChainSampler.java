package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Walks {@link LongChains}, thousands side by side. At each step they are dealt to the generators
 * in a random order, each of which maps its share as one run.
 */
final class ChainSampler {
  /** More would outgrow the nearest cache. */
  private static final int MOST_CHAINS = 4096;

  private static final int COLOR = 2;

  private final LayerLayout layout;
  private final float[] values;
  private final SplittableRandom random;
  private final Dealer dealer;
  private final Branch source;
  private final Branch mapped;
  private final float[] colors = new float[4 * Rows.STRIDE];

  // The chains' x, y and colour channels, in the order of their last generators.
  private float[][] chains;
  private float[][] moved;

  ChainSampler(LayerLayout layout, float[] values, LinearMaps maps, long seed) {
    this.layout = layout;
    this.values = values;
    random = new SplittableRandom(seed);
    dealer = new Dealer(layout, values, MOST_CHAINS, random);
    source = new Branch(layout, maps);
    mapped = new Branch(layout, maps);
    chains = new float[COLOR + layout.colorChannels()][MOST_CHAINS + Lanes.MOST];
    moved = new float[chains.length][MOST_CHAINS + Lanes.MOST];
  }

  /** Gives the plotter exactly this many samples that are not lost, unless nearly all are. */
  void plot(int samples, RunSink plotter) {
    long attempts = (long) LongChains.MOST_ATTEMPTS * Math.max(samples, MOST_CHAINS);
    for (int left = samples; left > 0 && attempts > 0; ) {
      int wanted = LongChains.count(layout.layer(), left);
      int count = Math.ceilDiv(wanted, Math.ceilDiv(wanted, MOST_CHAINS));
      start(count);
      for (int step = 0; step < LongChains.burnIn(layout.layer()); step++) {
        step(count);
        show(null);
      }
      for (int kept = 0;
          kept < count * LongChains.length(layout.layer()) && left > 0 && attempts > 0; ) {
        count = Math.min(count, left);
        step(count);
        int shown = count - show(plotter);
        attempts -= count;
        kept += shown;
        left -= shown;
      }
    }
  }

  private void start(int count) {
    for (int i = 0; i < count; i++) {
      chains[0][i] = random.nextFloat(-1, 1);
      chains[1][i] = random.nextFloat(-1, 1);
      for (int c = COLOR; c < chains.length; c++) {
        chains[c][i] = layout.hasPalette() ? random.nextFloat() : 0;
      }
    }
    dealer.start(count);
  }

  /** Moves this many of the chains, and drops the others. */
  private void step(int count) {
    int[] order = dealer.deal(count);
    for (int generator = 0, first = 0; first < count; generator++) {
      int end = dealer.end(generator);
      while (first < end) {
        int run = Math.min(Rows.MAX_POINTS, end - first);
        move(generator, order, first, run);
        first += run;
      }
    }
    float[][] before = chains;
    chains = moved;
    moved = before;
  }

  private void move(int generator, int[] order, int first, int count) {
    gather(order, first, count);
    for (int c = 1; c < layout.colorChannels(); c++) {
      for (int i = 0; i < count; i++) {
        colors[c * Rows.STRIDE + i] = chains[COLOR + c][order[first + i]];
      }
    }
    mapped.open(generator, 0, count, random.nextInt());
    mapped.forward(source, values);
    System.arraycopy(mapped.rows, Rows.X, moved[0], first, count);
    System.arraycopy(mapped.rows, Rows.Y, moved[1], first, count);
    for (int c = 0; c < layout.colorChannels(); c++) {
      mapped.color(c, colors, c * Rows.STRIDE, moved[COLOR + c], first);
    }
  }

  private void gather(int[] order, int first, int count) {
    float[] xs = chains[0];
    float[] ys = chains[1];
    float[] firstChannel = chains[COLOR];
    float[] rows = source.rows;
    for (int i = 0; i < count; i++) {
      int chain = order[first + i];
      rows[Rows.X + i] = xs[chain];
      rows[Rows.Y + i] = ys[chain];
      colors[i] = firstChannel[chain];
    }
  }

  /**
   * Plots the chains, in runs as long as they are equally visible, and returns how many were lost.
   */
  private int show(@Nullable RunSink plotter) {
    float[] visibility = layout.visibility();
    int lost = 0;
    for (int generator = 0, first = 0; generator < layout.generators(); generator++) {
      if (generator + 1 == layout.generators()
          || visibility[generator + 1] != visibility[generator]) {
        int end = dealer.end(generator);
        for (; first < end; first += source.count) {
          lost +=
              show(first, Math.min(Rows.MAX_POINTS, end - first), visibility[generator], plotter);
        }
      }
    }
    return lost;
  }

  private int show(int first, int count, float visibility, @Nullable RunSink plotter) {
    source.open(0, 0, count, random.nextInt());
    System.arraycopy(chains[0], first, source.rows, Rows.X, count);
    System.arraycopy(chains[1], first, source.rows, Rows.Y, count);
    source.restartLostPoints();
    for (int i = 0; i < source.restarts; i++) {
      int at = source.restarted[i];
      chains[0][first + at] = source.rows[Rows.X + at];
      chains[1][first + at] = source.rows[Rows.Y + at];
    }
    if (plotter != null && visibility > 0) {
      for (int c = 0; c < layout.colorChannels(); c++) {
        System.arraycopy(chains[COLOR + c], first, colors, c * Rows.STRIDE, count);
      }
      plotter.startTree(colors, count, random.nextLong());
      plotter.plot(source, 0, visibility);
    }
    return source.restarts;
  }
}
