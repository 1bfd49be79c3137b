package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The painted tone. */
final class PaintedCompositor implements Compositor {
  private static final int DENSITY = Canvas.DENSITY;
  private static final int LOGARITHM = 5;
  private static final int BELOW = 6;

  private final int whiteAt;
  private final boolean whiteIsMax;
  private final int pixels;
  private final int plane;

  /** The exposed sums, of which the density has 1 added; its logarithm; and the picture below. */
  private final float[] planes;

  private final float[] lanes = new float[2 * Lanes.COUNT];
  private float scale;
  private float inverseLogWhite;

  PaintedCompositor(LayerLayout layer, int pixels, boolean whiteIsMax) {
    whiteAt = layer.at() + LayerLayout.WHITE;
    this.whiteIsMax = whiteIsMax;
    this.pixels = pixels;
    plane = Planes.strideFor(pixels);
    planes = new float[(BELOW + Planes.CHANNELS) * plane];
  }

  private float densest() {
    float most = Sampling.LEAST_WHITE;
    for (int i = 0; i < pixels; i++) {
      most = Math.max(most, planes[DENSITY * plane + i]);
    }
    return most;
  }

  @Override
  public void paintOver(Canvas canvas, float sampleScale, float[] values, float[] picture) {
    scale = sampleScale;
    Arrays.fill(planes, DENSITY * plane + pixels, LOGARITHM * plane, 0);
    canvas.drain(scale, planes, plane);
    if (whiteIsMax) {
      values[whiteAt] = densest();
    }
    inverseLogWhite = 1 / FloatMath.log(1 + values[whiteAt]);
    for (int i = DENSITY * plane; i < DENSITY * plane + pixels; i += Lanes.COUNT) {
      FloatVector.fromArray(FLOATS, planes, i).add(1).intoArray(planes, i);
    }
    VectorMath.log(planes, DENSITY * plane, LOGARITHM * plane, pixels);
    System.arraycopy(picture, 0, planes, BELOW * plane, Planes.CHANNELS * plane);
    blend(picture);
  }

  private void blend(float[] picture) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1);
    for (int i = 0; i < pixels; i += Lanes.COUNT) {
      FloatVector alpha =
          FloatVector.fromArray(FLOATS, planes, LOGARITHM * plane + i).mul(inverseLogWhite);
      FloatVector gain =
          one.blend(alpha, alpha.lt(one))
              .div(FloatVector.fromArray(FLOATS, planes, DENSITY * plane + i));
      FloatVector opacity = gain.mul(FloatVector.fromArray(FLOATS, planes, 3 * plane + i));
      FloatVector red = FloatVector.fromArray(FLOATS, picture, i);
      FloatVector.fromArray(FLOATS, planes, i)
          .mul(gain)
          .sub(red)
          .fma(opacity, red)
          .intoArray(picture, i);
      FloatVector green = FloatVector.fromArray(FLOATS, picture, plane + i);
      FloatVector.fromArray(FLOATS, planes, plane + i)
          .mul(gain)
          .sub(green)
          .fma(opacity, green)
          .intoArray(picture, plane + i);
      FloatVector blue = FloatVector.fromArray(FLOATS, picture, 2 * plane + i);
      FloatVector.fromArray(FLOATS, planes, 2 * plane + i)
          .mul(gain)
          .sub(blue)
          .fma(opacity, blue)
          .intoArray(picture, 2 * plane + i);
      FloatVector covered = FloatVector.fromArray(FLOATS, picture, 3 * plane + i);
      one.sub(covered).fma(opacity, covered).intoArray(picture, 3 * plane + i);
    }
  }

  @Override
  public float backward(float[] d, Canvas canvas, float[] values, float[] gradient) {
    unblend(d);
    canvas.setGradient(planes, plane);
    return (float)
        Math.sqrt(Lanes.sum(lanes, 0) / (Lanes.sum(lanes, Lanes.COUNT) + Float.MIN_NORMAL));
  }

  /** Leaves the gradient of each sum in its place. */
  private void unblend(float[] d) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector one = FloatVector.broadcast(FLOATS, 1);
    FloatVector squares = zero;
    FloatVector densities = zero;
    for (int i = 0; i < pixels; i += Lanes.COUNT) {
      FloatVector density = FloatVector.fromArray(FLOATS, planes, DENSITY * plane + i);
      FloatVector inverse = one.div(density);
      FloatVector alpha =
          FloatVector.fromArray(FLOATS, planes, LOGARITHM * plane + i).mul(inverseLogWhite);
      VectorMask<Float> belowWhite = alpha.lt(one);
      alpha = one.blend(alpha, belowWhite);
      FloatVector gain = alpha.mul(inverse);
      FloatVector alphaSum = FloatVector.fromArray(FLOATS, planes, 3 * plane + i);
      FloatVector opacity = gain.mul(alphaSum);
      FloatVector dRed = FloatVector.fromArray(FLOATS, d, i);
      FloatVector dGreen = FloatVector.fromArray(FLOATS, d, plane + i);
      FloatVector dBlue = FloatVector.fromArray(FLOATS, d, 2 * plane + i);
      FloatVector bySums =
          dRed.fma(
              FloatVector.fromArray(FLOATS, planes, i),
              dGreen.fma(
                  FloatVector.fromArray(FLOATS, planes, plane + i),
                  dBlue.mul(FloatVector.fromArray(FLOATS, planes, 2 * plane + i))));
      FloatVector byBelow =
          dRed.fma(
              FloatVector.fromArray(FLOATS, planes, BELOW * plane + i),
              dGreen.fma(
                  FloatVector.fromArray(FLOATS, planes, (BELOW + 1) * plane + i),
                  dBlue.mul(FloatVector.fromArray(FLOATS, planes, (BELOW + 2) * plane + i))));
      FloatVector dCovered = FloatVector.fromArray(FLOATS, d, 3 * plane + i);
      FloatVector dOpacity =
          one.sub(FloatVector.fromArray(FLOATS, planes, (BELOW + 3) * plane + i))
              .fma(dCovered, bySums.mul(gain).sub(byBelow));
      FloatVector dDensity =
          bySums
              .fma(opacity, dOpacity.mul(alphaSum))
              .mul(zero.blend(inverseLogWhite, belowWhite).sub(alpha))
              .mul(inverse)
              .mul(inverse)
              .mul(scale);
      FloatVector dAlphaSum = dOpacity.mul(gain).mul(scale);
      FloatVector colorGain = opacity.mul(gain).mul(scale);
      FloatVector transparency = one.sub(opacity);
      dRed.mul(transparency).intoArray(d, i);
      dGreen.mul(transparency).intoArray(d, plane + i);
      dBlue.mul(transparency).intoArray(d, 2 * plane + i);
      dCovered.mul(transparency).intoArray(d, 3 * plane + i);
      dRed = dRed.mul(colorGain);
      dGreen = dGreen.mul(colorGain);
      dBlue = dBlue.mul(colorGain);
      dRed.intoArray(planes, i);
      dGreen.intoArray(planes, plane + i);
      dBlue.intoArray(planes, 2 * plane + i);
      dAlphaSum.intoArray(planes, 3 * plane + i);
      dDensity.intoArray(planes, DENSITY * plane + i);
      FloatVector square =
          dRed.fma(
              dRed,
              dGreen.fma(
                  dGreen, dBlue.fma(dBlue, dAlphaSum.fma(dAlphaSum, dDensity.mul(dDensity)))));
      squares = square.fma(density.sub(one), squares);
      densities = densities.add(density.sub(one));
    }
    squares.intoArray(lanes, 0);
    densities.intoArray(lanes, Lanes.COUNT);
  }
}
