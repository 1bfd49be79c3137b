package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.PortableMath;
import flamesweep.internal.kernels.math.PortableVariations;

/**
 * Sends gradients back along the chains. A thread walks a chain again onto a private tape, so
 * memory does not grow with the samples, and adds to a row of gradients that is its own, so that
 * nothing here is atomic and no gradient has to fit a fixed point.
 */
public final class Backward {
  /** The most samples in one chain. */
  public static final int MOST_SAMPLES = 128;

  private static final int MOST_STEPS = Sampling.BURN_IN + MOST_SAMPLES;

  // A step on the tape: the point before it, and then the sum of its variations.
  private static final int SUM = Sampler.POINT;
  private static final int STEP = SUM + 2;

  // A point's gradient is followed by the masses of the samples one, two and three steps later:
  // a sample's last four picks answer for it in the gradient of the weights.
  private static final int MASSES = Sampler.POINT;
  private static final int ADJOINT = MASSES + 3;

  // Every sample adds to the gradients of the final transform and of beta, so those stay private.
  private static final int D_BETA = 6;
  private static final int COMMON = D_BETA + 1;

  private static final float NO_LIMIT = 1e30f;

  private Backward() {}

  /** A thread for each walker of each layer. */
  public static void walk(
      int thread,
      int[] orders,
      float[] dials,
      int[] table,
      float[] values,
      float[] chances,
      float[] slopes,
      float[] lanes,
      float[] rows) {
    int layer = thread / orders[KernelParams.WALKERS];
    int walker = thread - layer * orders[KernelParams.WALKERS];
    int shift = walker * orders[KernelParams.NUMBERS];
    int at = table[Table.HEADER * layer + Table.NUMBERS_AT];
    float beta = values[at + LayerLayout.BETA];
    float limit = limit(orders, dials, lanes, layer);
    float[] points = new float[Sampler.MOST_POINTS * Sampler.POINT];
    float[] adjoints = new float[Sampler.MOST_POINTS * ADJOINT];
    float[] sum = new float[2];
    float[] tape = new float[MOST_STEPS * STEP];
    // Each step's generator, doubled, plus 1 if its point was kept.
    int[] picks = new int[MOST_STEPS];
    float[] common = new float[COMMON];
    for (int i = 0; i < COMMON; i++) {
      common[i] = 0;
    }
    for (int chain = walker; chain < orders[KernelParams.CHAINS]; chain += orders[KernelParams.WALKERS]) {
      int script = Sampler.script(orders, layer, chain);
      int firstSeed = Sampler.firstSeed(orders, table, script, layer, chain);
      int stride = Sampler.stride(orders, script, layer, chain);
      int teamSeed = Sampler.teamSeed(orders, layer, chain);
      int steps = Sampler.steps(orders, chain);
      Sampler.start(table, script, firstSeed, points);
      for (int step = 0; step < steps; step++) {
        Sampler.fork(orders, step, points);
        int seed = firstSeed + step * stride;
        int p = Sampler.POINT * Sampler.slot(orders, step, seed);
        int generator = Sampler.pick(table, chances, script, layer, step, seed, teamSeed);
        for (int i = 0; i < Sampler.POINT; i++) {
          tape[STEP * step + i] = points[p + i];
        }
        picks[step] =
            2 * generator + Sampler.advance(table, values, generator, beta, seed, points, p, sum);
        tape[STEP * step + SUM] = sum[0];
        tape[STEP * step + SUM + 1] = sum[1];
      }
      for (int i = 0; i < ADJOINT * orders[KernelParams.POINTS]; i++) {
        adjoints[i] = 0;
      }
      for (int step = steps - 1; step >= 0; step--) {
        int seed = firstSeed + step * stride;
        int slot = Sampler.slot(orders, step, seed);
        int p = Sampler.POINT * slot;
        int a = ADJOINT * slot;
        int generator = picks[step] >> 1;
        int kept = picks[step] & 1;
        int own = table[generator + Table.NUMBERS_AT];
        float x = Splatter.place(orders, values, at, points, p, 0);
        float y = Splatter.place(orders, values, at, points, p, 1);
        float mass = 0;
        if ((kept & Splatter.reaches(orders, step, x, y)) != 0) {
          mass =
              gather(
                  orders, dials, values, slopes, layer, at, x, y, points, p, adjoints, a, common);
        }
        credit(mass, adjoints, a, rows, shift + own + LayerLayout.WEIGHT);
        for (int i = 0; i < Sampler.POINT; i++) {
          points[p + i] = tape[STEP * step + i];
        }
        common[D_BETA] += colorBackward(values, own, beta, points, p, adjoints, a, rows, shift);
        if (kept == 0) {
          adjoints[a + Sampler.X] = 0;
          adjoints[a + Sampler.Y] = 0;
        } else {
          if (table[generator + Table.HAS_POST] != 0) {
            affineBackward(
                values,
                own + LayerLayout.POST,
                tape[STEP * step + SUM],
                tape[STEP * step + SUM + 1],
                adjoints,
                a,
                rows,
                shift);
          }
          variationsBackward(
              table, values, generator, seed, limit, points, p, adjoints, a, sum, rows, shift);
        }
        join(orders, step, adjoints);
      }
    }
    for (int i = 0; i < D_BETA; i++) {
      rows[shift + at + LayerLayout.FINAL + i] = common[i];
    }
    rows[shift + at + LayerLayout.BETA] = common[D_BETA];
    weightsBackward(table, values, chances, layer, rows, shift);
  }

  /** The most that a coordinate's gradient may be on its way into an affine. */
  private static float limit(int[] orders, float[] dials, float[] lanes, int layer) {
    float squares = Lanes.total(lanes, Lanes.squares(layer));
    float usual = PortableMath.sqrt(squares / (Lanes.total(lanes, Lanes.density(layer)) + 1e-30f));
    float limit = dials[KernelParams.CLIP] * Splatter.scale(orders) * dials[KernelParams.PEAK] * usual;
    return dials[KernelParams.CLIP] > 0 ? limit : NO_LIMIT;
  }

  /** Adds a sample's gradient to its point's, and returns the gradient of how much it counts. */
  private static float gather(
      int[] orders,
      float[] dials,
      float[] values,
      float[] slopes,
      int layer,
      int at,
      float x,
      float y,
      float[] points,
      int p,
      float[] adjoints,
      int a,
      float[] dFinal) {
    int corner = Splatter.corner(orders, layer, x, y);
    int stride = Splatter.stride(orders);
    float peak = dials[KernelParams.PEAK];
    float red = points[p + Sampler.COLOR];
    float green = points[p + Sampler.COLOR + 1];
    float blue = points[p + Sampler.COLOR + 2];
    float alpha = points[p + Sampler.COLOR + 3];
    float dRed = 0;
    float dGreen = 0;
    float dBlue = 0;
    float dAlpha = 0;
    float mass = 0;
    float pullX = 0;
    float pullY = 0;
    float left = Splatter.bell(Splatter.distance(x, 0));
    float middle = Splatter.bell(Splatter.distance(x, 1));
    float right = Splatter.bell(Splatter.distance(x, 2));
    for (int down = 0; down < 3; down++) {
      float dy = Splatter.distance(y, down);
      float rowWeight = peak * Splatter.bell(dy);
      for (int across = 0; across < 3; across++) {
        float dx = Splatter.distance(x, across);
        float weight = rowWeight * (across == 0 ? left : across == 1 ? middle : right);
        int s = Compositor.SLOPES * (corner + down * stride + across);
        float share =
            weight
                * (slopes[s] * red
                    + slopes[s + 1] * green
                    + slopes[s + 2] * blue
                    + slopes[s + 3] * alpha
                    + slopes[s + 4]);
        dRed += weight * slopes[s];
        dGreen += weight * slopes[s + 1];
        dBlue += weight * slopes[s + 2];
        dAlpha += weight * slopes[s + 3];
        mass += share;
        pullX += share * dx;
        pullY += share * dy;
      }
    }
    adjoints[a + Sampler.COLOR] += dRed;
    adjoints[a + Sampler.COLOR + 1] += dGreen;
    adjoints[a + Sampler.COLOR + 2] += dBlue;
    adjoints[a + Sampler.COLOR + 3] += dAlpha;
    float dX = 4 * Splatter.scale(orders) * pullX;
    float dY = 4 * Splatter.scale(orders) * pullY;
    int map = at + LayerLayout.FINAL;
    mapBackward(points[p + Sampler.X], points[p + Sampler.Y], dX, dY, dFinal, 0);
    adjoints[a + Sampler.X] += dX * values[map] + dY * values[map + 3];
    adjoints[a + Sampler.Y] += dX * values[map + 1] + dY * values[map + 4];
    return mass;
  }

  private static void credit(float mass, float[] adjoints, int a, float[] rows, int weight) {
    rows[weight] +=
        mass + adjoints[a + MASSES] + adjoints[a + MASSES + 1] + adjoints[a + MASSES + 2];
    adjoints[a + MASSES + 2] = adjoints[a + MASSES + 1];
    adjoints[a + MASSES + 1] = adjoints[a + MASSES];
    adjoints[a + MASSES] = mass;
  }

  /** Returns the gradient of beta. */
  private static float colorBackward(
      float[] values,
      int own,
      float beta,
      float[] points,
      int p,
      float[] adjoints,
      int a,
      float[] rows,
      int shift) {
    float fade = 1 / beta;
    float dShare = 0;
    for (int c = 0; c < 4; c++) {
      float d = adjoints[a + Sampler.COLOR + c];
      rows[shift + own + LayerLayout.COLOR + c] += d * (1 - fade);
      dShare += d * (values[own + LayerLayout.COLOR + c] - points[p + Sampler.COLOR + c]);
      adjoints[a + Sampler.COLOR + c] = d * fade;
    }
    return dShare * fade * fade;
  }

  /** Turns the gradient of the variations' sum into that of the point before the step. */
  private static void variationsBackward(
      int[] table,
      float[] values,
      int generator,
      int seed,
      float limit,
      float[] points,
      int p,
      float[] adjoints,
      int a,
      float[] dInner,
      float[] rows,
      int shift) {
    int own = table[generator + Table.NUMBERS_AT];
    float x = points[p + Sampler.X];
    float y = points[p + Sampler.Y];
    float innerX = Sampler.row(values, own + LayerLayout.AFFINE, x, y);
    float innerY = Sampler.row(values, own + LayerLayout.AFFINE + 3, x, y);
    dInner[0] = 0;
    dInner[1] = 0;
    for (int term = 0; term < table[generator + Table.TERM_COUNT]; term++) {
      int pair = generator + Table.TERMS + 2 * term;
      PortableVariations.backward(
          table[pair + 1],
          innerX,
          innerY,
          values,
          own,
          table[pair],
          seed,
          dInner,
          adjoints[a + Sampler.X],
          adjoints[a + Sampler.Y],
          rows,
          shift);
    }
    float most = Sampling.limitFrom(x, y, limit);
    adjoints[a + Sampler.X] = Sampling.clip(dInner[0], most);
    adjoints[a + Sampler.Y] = Sampling.clip(dInner[1], most);
    affineBackward(values, own + LayerLayout.AFFINE, x, y, adjoints, a, rows, shift);
  }

  /** Turns the gradient of a map's result into that of (x, y), and adds to the map's own. */
  private static void affineBackward(
      float[] values, int map, float x, float y, float[] adjoints, int a, float[] rows, int shift) {
    float dX = adjoints[a + Sampler.X];
    float dY = adjoints[a + Sampler.Y];
    mapBackward(x, y, dX, dY, rows, shift + map);
    adjoints[a + Sampler.X] = dX * values[map] + dY * values[map + 3];
    adjoints[a + Sampler.Y] = dX * values[map + 1] + dY * values[map + 4];
  }

  private static void mapBackward(float x, float y, float dX, float dY, float[] rows, int at) {
    rows[at] += dX * x;
    rows[at + 1] += dX * y;
    rows[at + 2] += dX;
    rows[at + 3] += dY * x;
    rows[at + 4] += dY * y;
    rows[at + 5] += dY;
  }

  /** The fork, backwards: the first point takes the gradients of all. */
  private static void join(int[] orders, int step, float[] adjoints) {
    int end = step == Sampling.BURN_IN ? ADJOINT * orders[KernelParams.POINTS] : 0;
    for (int i = end - 1; i >= ADJOINT; i--) {
      adjoints[i - ADJOINT] += adjoints[i];
    }
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  private static void weightsBackward(
      int[] table, float[] values, float[] chances, int layer, float[] rows, int shift) {
    int first = table[table[Table.HEADER * layer + Table.FIRST_KIND]];
    int end = table[table[Table.HEADER * layer + Table.END_KIND]];
    float credits = 0;
    for (int entry = first; entry < end; entry++) {
      credits += rows[shift + Table.weightAt(table, entry)];
    }
    float usual = credits / chances[Table.HEADER * layer];
    for (int entry = first; entry < end; entry++) {
      int at = Table.weightAt(table, entry);
      rows[shift + at] = (values[at] > 0 ? rows[shift + at] / values[at] : 0) - usual;
    }
  }
}
