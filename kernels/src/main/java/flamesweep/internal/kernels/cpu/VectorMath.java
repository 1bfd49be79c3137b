package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.LOG2_HIGH;
import static flamesweep.internal.kernels.math.FloatMath.LOG2_LOW;
import static flamesweep.internal.kernels.math.FloatMath.MAX_EXPONENT;
import static flamesweep.internal.kernels.math.FloatMath.PI;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import flamesweep.internal.kernels.math.Draws;
import flamesweep.internal.kernels.math.FloatMath;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** {@link FloatMath} and {@link Draws} over rows of one array; arguments say where rows start. */
final class VectorMath {
  private VectorMath() {}

  static void sinCos(float[] rows, int angle, int sine, int cosine, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, rows, angle + i);
      FloatVector rounded = x.mul(1 / PI).add(ROUNDER);
      IntVector sign = rounded.reinterpretAsInts().lanewise(LSHL, 31);
      FloatVector halfTurns = rounded.sub(ROUNDER);
      FloatVector r = x.sub(halfTurns.mul(FloatMath.PI_HIGH)).sub(halfTurns.mul(FloatMath.PI_LOW));
      r = r.blend(0, r.abs().compare(GT, FloatMath.MAX_REDUCED_ANGLE));
      FloatVector s = r.mul(r);
      s.mul(-1f / 39916800)
          .add(1f / 362880)
          .fma(s, s.broadcast(-1f / 5040))
          .fma(s, s.broadcast(1f / 120))
          .fma(s, s.broadcast(-1f / 6))
          .fma(s, s.broadcast(1f))
          .mul(r)
          .reinterpretAsInts()
          .lanewise(XOR, sign)
          .reinterpretAsFloats()
          .intoArray(rows, sine + i);
      s.mul(1f / 479001600)
          .add(-1f / 3628800)
          .fma(s, s.broadcast(1f / 40320))
          .fma(s, s.broadcast(-1f / 720))
          .fma(s, s.broadcast(1f / 24))
          .fma(s, s.broadcast(-1f / 2))
          .fma(s, s.broadcast(1f))
          .reinterpretAsInts()
          .lanewise(XOR, sign)
          .reinterpretAsFloats()
          .intoArray(rows, cosine + i);
    }
  }

  static void exp(float[] rows, int argument, int result, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, rows, argument + i);
      x =
          x.blend(-MAX_EXPONENT, x.lt(-MAX_EXPONENT))
              .blend(MAX_EXPONENT, x.compare(GT, MAX_EXPONENT));
      FloatVector rounded = x.mul(1 / (LOG2_HIGH + LOG2_LOW)).add(ROUNDER);
      FloatVector twos = rounded.sub(ROUNDER);
      FloatVector r = x.sub(twos.mul(LOG2_HIGH)).sub(twos.mul(LOG2_LOW));
      r.mul(1f / 720)
          .add(1f / 120)
          .fma(r, r.broadcast(1f / 24))
          .fma(r, r.broadcast(1f / 6))
          .fma(r, r.broadcast(1f / 2))
          .fma(r, r.broadcast(1f))
          .fma(r, r.broadcast(1f))
          .mul(rounded.reinterpretAsInts().add(127).lanewise(LSHL, 23).reinterpretAsFloats())
          .intoArray(rows, result + i);
    }
  }

  static void log(float[] rows, int argument, int result, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      IntVector bits = FloatVector.fromArray(FLOATS, rows, argument + i).reinterpretAsInts();
      IntVector twos = bits.sub(FloatMath.SQRT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector mantissa = bits.sub(twos.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector r = mantissa.sub(1).div(mantissa.add(1));
      FloatVector s = r.mul(r);
      FloatVector whole =
          twos.add(Float.floatToRawIntBits(ROUNDER)).reinterpretAsFloats().sub(ROUNDER);
      s.mul(2f / 7)
          .add(2f / 5)
          .fma(s, s.broadcast(2f / 3))
          .fma(s, s.broadcast(2f))
          .fma(r, whole.mul(LOG2_HIGH + LOG2_LOW))
          .intoArray(rows, result + i);
    }
  }

  static void atan2(float[] rows, int sines, int cosines, int result, int count) {
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector sine = FloatVector.fromArray(FLOATS, rows, sines + i);
      FloatVector cosine = FloatVector.fromArray(FLOATS, rows, cosines + i);
      FloatVector rise = sine.abs();
      FloatVector run = cosine.abs();
      VectorMask<Float> steep = run.lt(rise);
      FloatVector low = rise.blend(run, steep);
      FloatVector high = run.blend(rise, steep).add(Float.MIN_NORMAL);
      VectorMask<Float> diagonal = high.mul(FloatMath.TAN_EIGHTH_TURN).lt(low);
      FloatVector r = low.blend(low.sub(high), diagonal).div(high.blend(low.add(high), diagonal));
      FloatVector s = r.mul(r);
      FloatVector angle =
          s.mul(1f / 13)
              .add(-1f / 11)
              .fma(s, s.broadcast(1f / 9))
              .fma(s, s.broadcast(-1f / 7))
              .fma(s, s.broadcast(1f / 5))
              .fma(s, s.broadcast(-1f / 3))
              .fma(s, s.broadcast(1f))
              .fma(r, zero.blend(PI / 4, diagonal));
      angle = angle.blend(angle.neg().add(PI / 2), steep);
      angle = angle.blend(angle.neg().add(PI), cosine.lt(zero));
      angle.blend(angle.neg(), sine.lt(zero)).intoArray(rows, result + i);
    }
  }

  static void floor(float[] rows, int argument, int result, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, rows, argument + i);
      FloatVector nearest =
          x.blend(x.add(ROUNDER).sub(ROUNDER), x.abs().lt(FloatMath.ROUNDER_LIMIT));
      nearest.blend(nearest.sub(1), x.lt(nearest)).intoArray(rows, result + i);
    }
  }

  /** Point i gets {@code Draws.uniform(seed + i, use, index)}. */
  static void draw(float[] rows, int seed, int use, int index, int result, int count) {
    IntVector seeds = IntVector.broadcast(Lanes.INTS, seed + Draws.offset(use, index)).addIndex(1);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      IntVector mixed = seeds.add(i);
      mixed = mixed.lanewise(XOR, mixed.lanewise(LSHR, 16)).mul(Draws.FIRST_MULTIPLIER);
      mixed = mixed.lanewise(XOR, mixed.lanewise(LSHR, 15)).mul(Draws.SECOND_MULTIPLIER);
      mixed = mixed.lanewise(XOR, mixed.lanewise(LSHR, 15)).and(0xffffff);
      ((FloatVector) mixed.convert(VectorOperators.I2F, 0))
          .mul(0x1p-24f)
          .intoArray(rows, result + i);
    }
  }
}
