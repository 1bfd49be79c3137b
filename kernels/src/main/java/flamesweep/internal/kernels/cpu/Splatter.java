package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Canvas.CELL;
import static flamesweep.internal.kernels.cpu.Canvas.CELL_BYTES;
import static flamesweep.internal.kernels.cpu.Canvas.CHANNELS;
import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Spreads samples over a canvas, and gathers their gradients from it. Here a vector is not many
 * samples but one row of a sample's footprint, or a part of the row: a {@link Canvas#CELL}. The
 * loops take two parts at once, written out, to share their broadcasts.
 */
final class Splatter {
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();
  private static final boolean TWO_AT_ONCE = Lanes.COUNT < CELL;
  private static final int PARTS_APART = 2 * Lanes.COUNT;

  /** Which of the three pixels each number of a cell belongs to. */
  private static final float[] COLUMNS = {-1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0};

  private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xaaaa);
  private static final VectorMask<Float> ODD_PAIRS = VectorMask.fromLong(FLOATS, 0xcccc);
  private static final VectorShuffle<Float> ONE_APART = swapping(1);
  private static final VectorShuffle<Float> TWO_APART = swapping(2);
  private static final VectorShuffle<Float> FOUR_APART = swapping(4);
  private static final VectorShuffle<Float> EIGHT_APART = swapping(8);

  private final Canvas canvas;
  private final Footprints footprints = new Footprints();
  private final float[] toPixels = new float[6];

  /** A cell for each point. A sample's five channels are {@code fade * (its point's) + tint}. */
  private final float[] pointColors = new float[CELL * Rows.MAX_POINTS];

  private final float[] dPointColors = new float[CELL * Rows.MAX_POINTS];
  private final float[] tint = new float[CELL];
  private final float[] dTint = new float[CELL];

  /** After {@link #backward}, the gradient of how much each sample counts. */
  final float[] masses = new float[Rows.STRIDE];

  private final float[] across = new float[Rows.STRIDE];
  private final float[] down = new float[Rows.STRIDE];

  Splatter(Canvas canvas) {
    this.canvas = canvas;
  }

  private static VectorShuffle<Float> swapping(int apart) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ apart) % Lanes.COUNT);
  }

  /** Sets the camera of the samples that follow. */
  void frame(float[] values, int cameraAt) {
    for (int i = 0; i < 6; i++) {
      toPixels[i] = scale() * values[cameraAt + i];
    }
    toPixels[2] += (canvas.size.width() - 1) / 2f;
    toPixels[5] += (canvas.size.height() - 1) / 2f;
  }

  /** Pixels per unit of the plane. */
  float scale() {
    return canvas.size.longerSide() / 2f;
  }

  void setColor(int point, int channel, float value) {
    repeat(value, pointColors, CELL * point + channel);
  }

  void setTint(int channel, float value) {
    repeat(value, tint, channel);
  }

  private static void repeat(float value, float[] cell, int at) {
    cell[at] = value;
    cell[at + CHANNELS] = value;
    cell[at + 2 * CHANNELS] = value;
  }

  private static float gather(float[] cell, int at) {
    return cell[at] + cell[at + CHANNELS] + cell[at + 2 * CHANNELS];
  }

  /** Splats a run, whose first sample has the colour of {@code firstPoint}. */
  void forward(Branch run, int firstPoint, float fade) {
    footprints.find(run.rows, run.count, toPixels, canvas.size);
    for (int part = 0; part < CELL; part += PARTS_APART) {
      splat(part, run.count, CELL * firstPoint, fade);
    }
  }

  private void splat(int part, int count, int firstColor, float fading) {
    int next = TWO_AT_ONCE ? part + Lanes.COUNT : part;
    float[] kernel = footprints.rows;
    int[] corners = footprints.corners;
    float[] colors = pointColors;
    MemorySegment cells = canvas.cells;
    long line = (long) canvas.stride * CELL_BYTES;
    FloatVector fade = FloatVector.broadcast(FLOATS, fading);
    FloatVector j = FloatVector.fromArray(FLOATS, COLUMNS, part);
    FloatVector jNext = FloatVector.fromArray(FLOATS, COLUMNS, next);
    FloatVector shade = FloatVector.fromArray(FLOATS, tint, part);
    FloatVector shadeNext = FloatVector.fromArray(FLOATS, tint, next);
    for (int i = 0; i < count; i++) {
      FloatVector middle = FloatVector.broadcast(FLOATS, kernel[Footprints.MIDDLE + i]);
      FloatVector slope = FloatVector.broadcast(FLOATS, kernel[Footprints.SLOPE + i]);
      FloatVector curve = FloatVector.broadcast(FLOATS, kernel[Footprints.CURVE + i]);
      FloatVector above = FloatVector.broadcast(FLOATS, kernel[Footprints.ABOVE + i]);
      FloatVector level = FloatVector.broadcast(FLOATS, kernel[Footprints.LEVEL + i]);
      FloatVector below = FloatVector.broadcast(FLOATS, kernel[Footprints.BELOW + i]);
      long corner = (long) corners[i] * CELL_BYTES;
      FloatVector row =
          FloatVector.fromArray(FLOATS, colors, firstColor + CELL * i + part)
              .fma(fade, shade)
              .mul(curve.fma(j, slope).fma(j, middle));
      long at = corner + (long) part * Float.BYTES;
      row.fma(above, FloatVector.fromMemorySegment(FLOATS, cells, at, ORDER))
          .intoMemorySegment(cells, at, ORDER);
      at += line;
      row.fma(level, FloatVector.fromMemorySegment(FLOATS, cells, at, ORDER))
          .intoMemorySegment(cells, at, ORDER);
      at += line;
      row.fma(below, FloatVector.fromMemorySegment(FLOATS, cells, at, ORDER))
          .intoMemorySegment(cells, at, ORDER);
      if (TWO_AT_ONCE) {
        FloatVector rowNext =
            FloatVector.fromArray(FLOATS, colors, firstColor + CELL * i + next)
                .fma(fade, shadeNext)
                .mul(curve.fma(jNext, slope).fma(jNext, middle));
        long atNext = corner + (long) next * Float.BYTES;
        rowNext
            .fma(above, FloatVector.fromMemorySegment(FLOATS, cells, atNext, ORDER))
            .intoMemorySegment(cells, atNext, ORDER);
        atNext += line;
        rowNext
            .fma(level, FloatVector.fromMemorySegment(FLOATS, cells, atNext, ORDER))
            .intoMemorySegment(cells, atNext, ORDER);
        atNext += line;
        rowNext
            .fma(below, FloatVector.fromMemorySegment(FLOATS, cells, atNext, ORDER))
            .intoMemorySegment(cells, atNext, ORDER);
      }
    }
  }

  void clearColorGradients(int points) {
    Arrays.fill(dPointColors, 0, CELL * points, 0);
  }

  float colorGradient(int point, int channel) {
    return gather(dPointColors, CELL * point + channel);
  }

  /** Of the last run. */
  float tintGradient(int channel) {
    return gather(dTint, channel);
  }

  /**
   * Adds to the gradients of the run's points, of their colours and of the camera.
   *
   * @return the sum of the {@link #masses}
   */
  float backward(Branch branch, int firstPoint, float fade, float[] laneGradient, int cameraAt) {
    footprints.find(branch.rows, branch.count, toPixels, canvas.size);
    for (int part = 0; part < CELL; part += PARTS_APART) {
      gatherRows(part, branch.count, CELL * firstPoint, fade);
    }
    float mass = sumToPositions(branch.count);
    Affines.backwardToMap(
        branch.rows,
        Rows.X,
        footprints.rows,
        Footprints.OFFSET_X,
        branch.count,
        laneGradient,
        cameraAt);
    Affines.backwardToPoints(
        toPixels, 0, branch.rows, Rows.X, footprints.rows, Footprints.OFFSET_X, branch.count);
    return mass;
  }

  /** What {@link #backward} added up was for the map to pixels. */
  void finishCameraGradient(float[] gradient, int cameraAt) {
    for (int i = 0; i < 6; i++) {
      gradient[cameraAt + i] *= scale();
    }
  }

  private void gatherRows(int part, int count, int firstColor, float fading) {
    int next = TWO_AT_ONCE ? part + Lanes.COUNT : part;
    float[] kernel = footprints.rows;
    int[] corners = footprints.corners;
    float[] colors = pointColors;
    float[] dColors = dPointColors;
    float[] d = canvas.gradient;
    int line = canvas.stride * CHANNELS;
    FloatVector fade = FloatVector.broadcast(FLOATS, fading);
    FloatVector j = FloatVector.fromArray(FLOATS, COLUMNS, part);
    FloatVector jNext = FloatVector.fromArray(FLOATS, COLUMNS, next);
    FloatVector shade = FloatVector.fromArray(FLOATS, tint, part);
    FloatVector shadeNext = FloatVector.fromArray(FLOATS, tint, next);
    FloatVector dShade = FloatVector.zero(FLOATS);
    FloatVector dShadeNext = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i++) {
      FloatVector middle = FloatVector.broadcast(FLOATS, kernel[Footprints.MIDDLE + i]);
      FloatVector slope = FloatVector.broadcast(FLOATS, kernel[Footprints.SLOPE + i]);
      FloatVector curve = FloatVector.broadcast(FLOATS, kernel[Footprints.CURVE + i]);
      FloatVector above = FloatVector.broadcast(FLOATS, kernel[Footprints.ABOVE + i]);
      FloatVector level = FloatVector.broadcast(FLOATS, kernel[Footprints.LEVEL + i]);
      FloatVector below = FloatVector.broadcast(FLOATS, kernel[Footprints.BELOW + i]);
      int corner = corners[i] * CHANNELS;
      int colorAt = firstColor + CELL * i;
      FloatVector top = FloatVector.fromArray(FLOATS, d, corner + part).mul(above);
      FloatVector bottom = FloatVector.fromArray(FLOATS, d, corner + 2 * line + part).mul(below);
      FloatVector weight = curve.fma(j, slope).fma(j, middle);
      FloatVector color = FloatVector.fromArray(FLOATS, colors, colorAt + part).fma(fade, shade);
      FloatVector dColor =
          FloatVector.fromArray(FLOATS, d, corner + line + part)
              .fma(level, top.add(bottom))
              .mul(weight);
      dColor
          .fma(fade, FloatVector.fromArray(FLOATS, dColors, colorAt + part))
          .intoArray(dColors, colorAt + part);
      dShade = dShade.add(dColor);
      FloatVector mass = dColor.mul(color);
      FloatVector byColumn = mass.mul(j);
      FloatVector byRow = bottom.sub(top).mul(weight).mul(color);
      if (TWO_AT_ONCE) {
        FloatVector topNext = FloatVector.fromArray(FLOATS, d, corner + next).mul(above);
        FloatVector bottomNext =
            FloatVector.fromArray(FLOATS, d, corner + 2 * line + next).mul(below);
        FloatVector weightNext = curve.fma(jNext, slope).fma(jNext, middle);
        FloatVector colorNext =
            FloatVector.fromArray(FLOATS, colors, colorAt + next).fma(fade, shadeNext);
        FloatVector dColorNext =
            FloatVector.fromArray(FLOATS, d, corner + line + next)
                .fma(level, topNext.add(bottomNext))
                .mul(weightNext);
        dColorNext
            .fma(fade, FloatVector.fromArray(FLOATS, dColors, colorAt + next))
            .intoArray(dColors, colorAt + next);
        dShadeNext = dShadeNext.add(dColorNext);
        FloatVector massNext = dColorNext.mul(colorNext);
        mass = mass.add(massNext);
        byColumn = massNext.fma(jNext, byColumn);
        byRow = bottomNext.sub(topNext).mul(weightNext).fma(colorNext, byRow);
      }

      // Three sums over lanes at once. reduceLanes would round differently once compiled.
      FloatVector sums =
          mass.blend(byColumn, ODD).add(byColumn.blend(mass, ODD).rearrange(ONE_APART));
      byRow = byRow.add(byRow.rearrange(ONE_APART));
      sums = sums.blend(byRow, ODD_PAIRS).add(byRow.blend(sums, ODD_PAIRS).rearrange(TWO_APART));
      if (Lanes.COUNT > 4) {
        sums = sums.add(sums.rearrange(FOUR_APART));
      }
      if (Lanes.COUNT > 8) {
        sums = sums.add(sums.rearrange(EIGHT_APART));
      }
      boolean adds = PARTS_APART < CELL && part > 0;
      masses[i] = adds ? masses[i] + sums.lane(0) : sums.lane(0);
      across[i] = adds ? across[i] + sums.lane(1) : sums.lane(1);
      down[i] = adds ? down[i] + sums.lane(2) : sums.lane(2);
    }
    dShadeNext.intoArray(dTint, next);
    dShade.intoArray(dTint, part);
  }

  /** Puts the gradients of positions in place of their offsets, and returns all the mass's. */
  private float sumToPositions(int count) {
    FloatVector.zero(FLOATS).intoArray(masses, count);
    FloatVector.zero(FLOATS).intoArray(across, count);
    FloatVector.zero(FLOATS).intoArray(down, count);
    float[] offsets = footprints.rows;
    FloatVector total = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector mass = FloatVector.fromArray(FLOATS, masses, i);

      total = total.add(mass);
      FloatVector.fromArray(FLOATS, across, i)
          .sub(FloatVector.fromArray(FLOATS, offsets, Footprints.OFFSET_X + i).mul(mass))
          .mul(4)
          .intoArray(offsets, Footprints.OFFSET_X + i);
      FloatVector.fromArray(FLOATS, down, i)
          .sub(FloatVector.fromArray(FLOATS, offsets, Footprints.OFFSET_Y + i).mul(mass))
          .mul(4)
          .intoArray(offsets, Footprints.OFFSET_Y + i);
    }
    total.intoArray(across, 0);
    return Lanes.sum(across, 0);
  }
}
