package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;

import flamesweep.internal.kernels.layout.Sampling;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** Affine maps over runs of points. A place names a row of x; y is in the row after it. */
final class Affines {
  private Affines() {}

  static void forward(
      float[] map, int at, float[] from, int fromX, float[] to, int toX, int count) {
    FloatVector a = FloatVector.broadcast(FLOATS, map[at]);
    FloatVector b = FloatVector.broadcast(FLOATS, map[at + 1]);
    FloatVector c = FloatVector.broadcast(FLOATS, map[at + 2]);
    FloatVector d = FloatVector.broadcast(FLOATS, map[at + 3]);
    FloatVector e = FloatVector.broadcast(FLOATS, map[at + 4]);
    FloatVector f = FloatVector.broadcast(FLOATS, map[at + 5]);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, from, fromX + i);
      FloatVector y = FloatVector.fromArray(FLOATS, from, fromX + Rows.STRIDE + i);
      x.fma(a, y.fma(b, c)).intoArray(to, toX + i);
      x.fma(d, y.fma(e, f)).intoArray(to, toX + Rows.STRIDE + i);
    }
  }

  /** Adds to the gradient of the points that were mapped, which is two rows after them. */
  static void backwardToPoints(
      float[] map, int at, float[] from, int fromX, float[] to, int toDx, int count) {
    FloatVector a = FloatVector.broadcast(FLOATS, map[at]);
    FloatVector b = FloatVector.broadcast(FLOATS, map[at + 1]);
    FloatVector d = FloatVector.broadcast(FLOATS, map[at + 3]);
    FloatVector e = FloatVector.broadcast(FLOATS, map[at + 4]);
    int fromDx = fromX + Rows.DX;
    int fromDy = fromX + Rows.DY;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector dx = FloatVector.fromArray(FLOATS, to, toDx + i);
      FloatVector dy = FloatVector.fromArray(FLOATS, to, toDx + Rows.STRIDE + i);
      dx.fma(a, dy.fma(d, FloatVector.fromArray(FLOATS, from, fromDx + i)))
          .intoArray(from, fromDx + i);
      dx.fma(b, dy.fma(e, FloatVector.fromArray(FLOATS, from, fromDy + i)))
          .intoArray(from, fromDy + i);
    }
  }

  /** Adds to the gradient of the map, which has a vector for each of the flame's numbers. */
  static void backwardToMap(
      float[] from, int fromX, float[] to, int toDx, int count, float[] laneGradient, int at) {
    int lanes = at * Lanes.COUNT;
    FloatVector a = FloatVector.fromArray(FLOATS, laneGradient, lanes);
    FloatVector b = FloatVector.fromArray(FLOATS, laneGradient, lanes + Lanes.COUNT);
    FloatVector c = FloatVector.fromArray(FLOATS, laneGradient, lanes + 2 * Lanes.COUNT);
    FloatVector d = FloatVector.fromArray(FLOATS, laneGradient, lanes + 3 * Lanes.COUNT);
    FloatVector e = FloatVector.fromArray(FLOATS, laneGradient, lanes + 4 * Lanes.COUNT);
    FloatVector f = FloatVector.fromArray(FLOATS, laneGradient, lanes + 5 * Lanes.COUNT);
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, from, fromX + i);
      FloatVector y = FloatVector.fromArray(FLOATS, from, fromX + Rows.STRIDE + i);
      // A lost point has no gradient, but 0 times its coordinates may not be 0.
      VectorMask<Float> kept = x.abs().add(y.abs()).lt(Sampling.ESCAPE);
      x = zero.blend(x, kept);
      y = zero.blend(y, kept);
      FloatVector dx = FloatVector.fromArray(FLOATS, to, toDx + i);
      FloatVector dy = FloatVector.fromArray(FLOATS, to, toDx + Rows.STRIDE + i);
      a = dx.fma(x, a);
      b = dx.fma(y, b);
      c = dx.add(c);
      d = dy.fma(x, d);
      e = dy.fma(y, e);
      f = dy.add(f);
    }
    a.intoArray(laneGradient, lanes);
    b.intoArray(laneGradient, lanes + Lanes.COUNT);
    c.intoArray(laneGradient, lanes + 2 * Lanes.COUNT);
    d.intoArray(laneGradient, lanes + 3 * Lanes.COUNT);
    e.intoArray(laneGradient, lanes + 4 * Lanes.COUNT);
    f.intoArray(laneGradient, lanes + 5 * Lanes.COUNT);
  }
}
