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
  /** How many moves the tape holds after the burn-in. */
  private static final int MOST_MOVES = 128;

  private static final int TAPE_LENGTH = Sampling.BURN_IN + MOST_MOVES;

  // A move on the tape: the point before it, and then the sum of its variations.
  private static final int SUM = Sampler.POINT;
  private static final int MOVE = SUM + 2;

  // A point's gradient is followed by the masses of the samples one, two and three steps later:
  // a sample's last four picks answer for it in the gradient of the weights.
  private static final int MASSES = Sampler.POINT;
  private static final int ADJOINT = MASSES + Sampling.PICKS_CREDITED - 1;
  private static final int SHOWN_ADJOINT = Sampler.MOST_POINTS * ADJOINT;

  // Every sample adds to the gradients of the camera and of beta, so those stay private.
  private static final int D_BETA = 6;
  private static final int COMMON = D_BETA + 1;

  private static final float NO_LIMIT = 1e30f;

  // What became of a move. The record of its generator stands above these bits.
  private static final int KEPT = 1;
  private static final int APPLIED = 2;
  private static final int RECORD_SHIFT = 2;

  private Backward() {}

  /** The most samples in one chain, for a layer with this many final generators. */
  public static int mostSamples(int finals) {
    return MOST_MOVES / movesPerSample(finals);
  }

  /** The last move of a sample that has final generators only records where it is shown. */
  private static int movesPerSample(int finals) {
    return finals > 0 ? finals + 2 : 1;
  }

  /** Where a step's first move is on the tape. */
  private static int firstMove(int[] table, int header, int step) {
    return Math.min(step, Sampling.BURN_IN)
        + Math.max(0, step - Sampling.BURN_IN) * movesPerSample(table[header + Table.FINALS]);
  }

  /** A thread for each walker of each layer. */
  public static void walk(
      int thread,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      float[] cdf,
      float[] pixelGradients,
      float[] lanes,
      float[] rows) {
    int layer = thread / params[KernelParams.WALKERS];
    int walker = thread - layer * params[KernelParams.WALKERS];
    int shift = walker * params[KernelParams.NUMBERS];
    int header = Table.HEADER * layer;
    int at = table[header + Table.NUMBERS_AT];
    int summedIn = table[header + Table.SUMMED_IN];
    float limit = limit(params, floatParams, lanes, summedIn);
    float[] points = new float[Sampler.POINTS_LENGTH];
    float[] adjoints = new float[SHOWN_ADJOINT + Sampler.POINT];
    float[] sum = new float[2];
    float[] tape = new float[TAPE_LENGTH * MOVE];
    int[] moves = new int[TAPE_LENGTH];
    float[] common = new float[COMMON];
    for (int i = 0; i < COMMON; i++) {
      common[i] = 0;
    }
    for (int chain = walker;
        chain < params[KernelParams.CHAINS];
        chain += params[KernelParams.WALKERS]) {
      int firstSeed = Sampler.firstSeed(params, layer, chain);
      int stride = Sampler.stride(params, layer, chain);
      record(params, table, values, cdf, layer, chain, points, sum, tape, moves);
      for (int i = 0; i < ADJOINT * params[KernelParams.POINTS]; i++) {
        adjoints[i] = 0;
      }
      for (int step = Sampler.steps(params, chain) - 1; step >= 0; step--) {
        int seed = firstSeed + step * stride;
        int slot = Sampler.slot(params, step, seed);
        int a = ADJOINT * slot;
        int first = firstMove(table, header, step);
        int finals = Sampler.finals(params, table, header, step);
        int generator = moves[first] >> RECORD_SHIFT;
        Sampler.copy(points, Sampler.POINT * slot, points, Sampler.SHOWN);
        if (finals > 0) {
          Sampler.copy(tape, MOVE * (first + finals + 1), points, Sampler.SHOWN);
        }
        Sampler.copy(tape, MOVE * first, points, Sampler.POINT * slot);
        for (int i = 0; i < Sampler.POINT; i++) {
          adjoints[SHOWN_ADJOINT + i] = 0;
        }
        float x = Splatter.place(params, values, at, points, 0);
        float y = Splatter.place(params, values, at, points, 1);
        float mass = 0;
        if ((moves[first] & KEPT & Splatter.reaches(params, table, generator, step, x, y)) != 0) {
          float visibility = Sampler.visibility(table, generator);
          float place = Shader.place(table, header, points);
          Shader.shade(table, values, header, visibility, place, points);
          mass =
              gather(
                  params,
                  floatParams,
                  values,
                  pixelGradients,
                  summedIn,
                  at,
                  x,
                  y,
                  points,
                  adjoints,
                  common);
          Shader.backward(
              table,
              values,
              header,
              visibility,
              place,
              adjoints,
              SHOWN_ADJOINT + Sampler.COLOR,
              rows,
              shift);
        }
        int last = moves[firstMove(table, header, Math.max(0, step - 1))] >> RECORD_SHIFT;
        int chaos = step > 0 ? table[last + Table.CHAOS] : 0;
        credit(table, cdf, header, chaos, generator, owed(mass, adjoints, a), rows, shift);
        for (int phase = finals; phase >= 0; phase--) {
          // Back past the final generators, the shown point is the chain's own.
          int joined = Sampler.POINT * Sampler.flag(phase < 1);
          for (int i = 0; i < joined; i++) {
            adjoints[a + i] += adjoints[SHOWN_ADJOINT + i];
          }
          int move = moves[first + phase];
          if ((move & APPLIED) != 0) {
            common[D_BETA] +=
                moveBackward(
                    table,
                    values,
                    header,
                    move,
                    Sampling.finalSeed(seed, phase),
                    limit,
                    tape,
                    MOVE * (first + phase),
                    adjoints,
                    phase > 0 ? SHOWN_ADJOINT : a,
                    sum,
                    rows,
                    shift);
          }
        }
        join(params, step, adjoints);
      }
    }
    for (int i = 0; i < D_BETA; i++) {
      rows[shift + at + LayerLayout.CAMERA + i] = common[i];
    }
    rows[shift + at + LayerLayout.BETA] = common[D_BETA];
    int tone = walker > 0 ? 0 : table[header + Table.TONE_AT];
    int toneNumbers = LayerLayout.TONE_NUMBERS * Sampler.flag(tone > 0);
    for (int i = 0; i < toneNumbers; i++) {
      rows[tone + i] = Lanes.total(lanes, Lanes.tone(params, layer, i));
    }
    weightsBackward(table, values, cdf, header, rows, shift);
  }

  /** Walks a chain as {@link Sampler#step} does, and writes each move on the tape. */
  private static void record(
      int[] params,
      int[] table,
      float[] values,
      float[] cdf,
      int layer,
      int chain,
      float[] points,
      float[] sum,
      float[] tape,
      int[] moves) {
    int header = Table.HEADER * layer;
    int firstSeed = Sampler.firstSeed(params, layer, chain);
    int stride = Sampler.stride(params, layer, chain);
    int teamSeed = Sampler.teamSeed(params, layer, chain);
    int steps = Sampler.steps(params, chain);
    int chaos = 0;
    Sampler.start(table, header, firstSeed, points);
    for (int step = 0; step < steps; step++) {
      Sampler.fork(params, step, points);
      int seed = firstSeed + step * stride;
      int p = Sampler.POINT * Sampler.slot(params, step, seed);
      int generator = Sampler.pick(params, table, cdf, header, chaos, step, seed, teamSeed);
      chaos = table[generator + Table.CHAOS];
      int first = firstMove(table, header, step);
      int finals = Sampler.finals(params, table, header, step);
      for (int phase = 0; phase < finals + 1; phase++) {
        int mover = Sampler.moverOf(table, header, generator, phase);
        int ownSeed = Sampling.finalSeed(seed, phase);
        int at = phase > 0 ? Sampler.SHOWN : p;
        int move = first + phase;
        moves[move] = mover << RECORD_SHIFT;
        if (Sampler.applies(table, mover, phase, ownSeed) > 0) {
          Sampler.copy(points, at, tape, MOVE * move);
          moves[move] +=
              APPLIED
                  + KEPT * Sampler.advance(table, values, header, mover, ownSeed, points, at, sum);
          tape[MOVE * move + SUM] = sum[0];
          tape[MOVE * move + SUM + 1] = sum[1];
          Sampler.copy(points, at, points, Sampler.SHOWN);
        }
      }
      if (finals > 0) {
        Sampler.copy(points, Sampler.SHOWN, tape, MOVE * (first + finals + 1));
      }
    }
  }

  /**
   * Turns the gradient at {@code a} into that of the point before the move that is at {@code t} on
   * the tape, and returns the gradient of beta.
   */
  private static float moveBackward(
      int[] table,
      float[] values,
      int header,
      int move,
      int seed,
      float limit,
      float[] tape,
      int t,
      float[] adjoints,
      int a,
      float[] scratch,
      float[] rows,
      int shift) {
    int generator = move >> RECORD_SHIFT;
    int own = table[generator + Table.NUMBERS_AT];
    if ((move & KEPT) == 0) {
      adjoints[a + Sampler.X] = 0;
      adjoints[a + Sampler.Y] = 0;
    } else {
      if (table[generator + Table.HAS_POST] != 0) {
        affineBackward(
            values,
            own + LayerLayout.POST,
            tape[t + SUM],
            tape[t + SUM + 1],
            adjoints,
            a,
            rows,
            shift);
      }
      variationsBackward(
          table, values, generator, seed, limit, tape, t, adjoints, a, scratch, rows, shift);
    }
    return colorBackward(table, values, header, own, tape, t, adjoints, a, rows, shift);
  }

  /** The most that a coordinate's gradient may be on its way into an affine. */
  private static float limit(int[] params, float[] floatParams, float[] lanes, int layer) {
    float squares = Lanes.total(lanes, Lanes.squares(params, layer));
    float usual =
        PortableMath.sqrt(squares / (Lanes.total(lanes, Lanes.density(params, layer)) + 1e-30f));
    float limit =
        floatParams[KernelParams.CLIP]
            * Splatter.scale(params)
            * floatParams[KernelParams.PEAK]
            * usual;
    return floatParams[KernelParams.CLIP] > 0 ? limit : NO_LIMIT;
  }

  /**
   * Sets the gradients of the shown point and of its four channels, and returns the gradient of how
   * much it counts.
   */
  private static float gather(
      int[] params,
      float[] floatParams,
      float[] values,
      float[] pixelGradients,
      int layer,
      int at,
      float x,
      float y,
      float[] points,
      float[] adjoints,
      float[] dCamera) {
    int a = SHOWN_ADJOINT;
    int corner = Splatter.corner(params, layer, x, y);
    int stride = Splatter.stride(params);
    float peak = floatParams[KernelParams.PEAK];
    float red = points[Sampler.RGBA];
    float green = points[Sampler.RGBA + 1];
    float blue = points[Sampler.RGBA + 2];
    float alpha = points[Sampler.RGBA + 3];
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
        int s = Compositor.PIXEL_GRADIENTS * (corner + down * stride + across);
        float share =
            weight
                * (pixelGradients[s] * red
                    + pixelGradients[s + 1] * green
                    + pixelGradients[s + 2] * blue
                    + pixelGradients[s + 3] * alpha
                    + pixelGradients[s + 4]);
        dRed += weight * pixelGradients[s];
        dGreen += weight * pixelGradients[s + 1];
        dBlue += weight * pixelGradients[s + 2];
        dAlpha += weight * pixelGradients[s + 3];
        mass += share;
        pullX += share * dx;
        pullY += share * dy;
      }
    }
    adjoints[a + Sampler.COLOR] += dRed;
    adjoints[a + Sampler.COLOR + 1] += dGreen;
    adjoints[a + Sampler.COLOR + 2] += dBlue;
    adjoints[a + Sampler.COLOR + 3] += dAlpha;
    float dX = 4 * Splatter.scale(params) * pullX;
    float dY = 4 * Splatter.scale(params) * pullY;
    int map = at + LayerLayout.CAMERA;
    mapBackward(
        points[Sampler.SHOWN + Sampler.X], points[Sampler.SHOWN + Sampler.Y], dX, dY, dCamera, 0);
    adjoints[a + Sampler.X] += dX * values[map] + dY * values[map + 3];
    adjoints[a + Sampler.Y] += dX * values[map + 1] + dY * values[map + 4];
    return mass;
  }

  /** Takes a sample's mass, and returns all that its step's pick answers for. */
  private static float owed(float mass, float[] adjoints, int a) {
    float owed = mass + adjoints[a + MASSES] + adjoints[a + MASSES + 1] + adjoints[a + MASSES + 2];
    adjoints[a + MASSES + 2] = adjoints[a + MASSES + 1];
    adjoints[a + MASSES + 1] = adjoints[a + MASSES];
    adjoints[a + MASSES] = mass;
    return owed;
  }

  /** A pick under chaos has rivals of its own. All other picks' are charged at the end. */
  private static void credit(
      int[] table,
      float[] cdf,
      int header,
      int chaos,
      int generator,
      float mass,
      float[] rows,
      int shift) {
    rows[shift + table[generator + Table.NUMBERS_AT] + LayerLayout.WEIGHT] += mass;
    int first = Table.firstEntry(table, header);
    int rivals = Table.entries(table, header) * Sampler.flag(chaos > 0);
    for (int i = 0; i < rivals; i++) {
      rows[shift + Table.weightAt(table, first + i)] -=
          mass * (cdf[chaos + i] - Sampler.flag(i > 0) * cdf[chaos + Math.max(0, i - 1)]);
    }
  }

  /** Returns the gradient of beta. */
  private static float colorBackward(
      int[] table,
      float[] values,
      int header,
      int own,
      float[] before,
      int p,
      float[] adjoints,
      int a,
      float[] rows,
      int shift) {
    float speed = Sampler.speed(table, values, header, own);
    int indexed = Sampler.flag(table[header + Table.PALETTE_AT] > 0);
    float dSpeed = 0;
    for (int c = 0; c < 4; c++) {
      float d = adjoints[a + Sampler.COLOR + c];
      rows[shift + own + LayerLayout.COLOR + c] += d * speed;
      dSpeed += d * (values[own + LayerLayout.COLOR + c] - before[p + Sampler.COLOR + c]);
      adjoints[a + Sampler.COLOR + c] = d * (1 - speed);
    }
    rows[shift + own + LayerLayout.SPEED] += indexed * dSpeed;
    return (1 - indexed) * dSpeed * (1 - speed) * (1 - speed);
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
  private static void join(int[] params, int step, float[] adjoints) {
    int end = step == Sampling.BURN_IN ? ADJOINT * params[KernelParams.POINTS] : 0;
    for (int i = end - 1; i >= ADJOINT; i--) {
      adjoints[i - ADJOINT] += adjoints[i];
    }
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  private static void weightsBackward(
      int[] table, float[] values, float[] cdf, int header, float[] rows, int shift) {
    int first = Table.firstEntry(table, header);
    int end = first + Table.entries(table, header);
    float credits = 0;
    for (int entry = first; entry < end; entry++) {
      credits += rows[shift + Table.weightAt(table, entry)];
    }
    float usual = credits / cdf[header];
    for (int entry = first; entry < end; entry++) {
      int at = Table.weightAt(table, entry);
      rows[shift + at] = (values[at] > 0 ? rows[shift + at] / values[at] : 0) - usual;
    }
  }
}
