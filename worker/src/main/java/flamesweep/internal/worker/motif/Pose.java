package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.kernels.layout.CopyLayout;
import java.util.Arrays;

/**
 * One copy as it is trained. Its plane's origin is the picture's centre, and its unit the root of
 * the picture's area.
 */
final class Pose {
  // The numbers that are learned. SIZE, STRETCH and LIGHT, its density, are logarithms.
  static final int X = 0;
  static final int Y = 1;
  static final int SIZE = 2;
  static final int TURN = 3;
  static final int STRETCH = 4;
  static final int LIGHT = 5;
  static final int COLOR = 6;
  static final int LEARNED = 9;

  /** 1 or -1. */
  static final int MIRROR = 9;

  /** The goal's mean colour under it. */
  static final int UNDER = 10;

  private static final int AGE = 13;
  private static final int MEAN = 14;
  private static final int MEAN_SQUARE = MEAN + LEARNED;
  static final int LENGTH = MEAN_SQUARE + LEARNED;

  /** Those of the place are in units of the copy's size. */
  private static final double[] RATES = {0.08, 0.08, 0.05, 0.1, 0.05, 0.13, 0.04, 0.04, 0.04};

  private static final double BETA1 = 0.8;
  private static final double BETA2 = 0.97;

  final double[] numbers = new double[LENGTH];

  /** The one with this map, but for any shear. */
  static Pose of(Affine map) {
    Pose pose = new Pose();
    double size = Math.max(1e-6, Math.sqrt(Math.abs(map.determinant())));
    pose.numbers[X] = map.c();
    pose.numbers[Y] = map.f();
    pose.numbers[SIZE] = StrictMath.log(size);
    pose.numbers[TURN] = StrictMath.atan2(map.d(), map.a());
    pose.numbers[STRETCH] =
        StrictMath.log(Math.max(1e-6, StrictMath.hypot(map.a(), map.d())) / size);
    pose.numbers[MIRROR] = map.determinant() < 0 ? -1 : 1;
    return pose;
  }

  double size() {
    return StrictMath.exp(numbers[SIZE]);
  }

  double mass() {
    return StrictMath.exp(numbers[LIGHT] + 2 * numbers[SIZE]);
  }

  double[] color() {
    return Arrays.copyOfRange(numbers, COLOR, COLOR + 3);
  }

  double[] under() {
    return Arrays.copyOfRange(numbers, UNDER, UNDER + 3);
  }

  void set(int at, double[] color) {
    System.arraycopy(color, 0, numbers, at, 3);
  }

  /** Stretches and mirrors, turns, scales, and moves. */
  Affine affine() {
    double wide = StrictMath.exp(numbers[SIZE] + numbers[STRETCH]);
    double high = numbers[MIRROR] * StrictMath.exp(numbers[SIZE] - numbers[STRETCH]);
    double cos = StrictMath.cos(numbers[TURN]);
    double sin = StrictMath.sin(numbers[TURN]);
    return new Affine(cos * wide, -sin * high, numbers[X], sin * wide, cos * high, numbers[Y]);
  }

  /**
   * The gradient of its numbers, given that of the copy at {@code at}. Both of the copy's colours
   * are taken to move as its own does.
   *
   * @param toPixels what came after its {@link #affine}; it only scales and moves
   */
  double[] gradient(float[] copies, float[] dCopies, int at, Affine toPixels) {
    double[] d = new double[6];
    Arrays.setAll(
        d, i -> dCopies[at + CopyLayout.AFFINE + i] * (i < 3 ? toPixels.a() : toPixels.e()));
    double[] gradient = new double[LEARNED];
    for (int i = at + CopyLayout.FROM; i < at + CopyLayout.LENGTH; i++) {
      gradient[LIGHT] += (double) dCopies[i] * copies[i];
    }
    Affine map = affine();
    double wide = d[0] * map.a() + d[3] * map.d();
    double high = d[1] * map.b() + d[4] * map.e();
    gradient[X] = d[2];
    gradient[Y] = d[5];
    gradient[SIZE] = wide + high + 2 * gradient[LIGHT];
    gradient[STRETCH] = wide - high;
    gradient[TURN] = d[3] * map.a() + d[4] * map.b() - d[0] * map.d() - d[1] * map.e();
    double along = 0;
    double length = 0;
    for (int c = 0; c < 3; c++) {
      gradient[COLOR + c] =
          (double) dCopies[at + CopyLayout.FROM + c] * copies[at + CopyLayout.FROM + 3];
      along += gradient[COLOR + c] * numbers[COLOR + c];
      length += numbers[COLOR + c] * numbers[COLOR + c];
    }
    // Brightness is left to LIGHT: darkness from thin density is what glows.
    for (int c = 0; c < 3; c++) {
      gradient[COLOR + c] -= along / length * numbers[COLOR + c];
    }
    return gradient;
  }

  /** One step of Adam, by its own age, since copies arrive at different steps. */
  void move(double[] gradient, double rateScale) {
    double age = ++numbers[AGE];
    double meanShare = 1 - StrictMath.pow(BETA1, age);
    double squareShare = 1 - StrictMath.pow(BETA2, age);
    double size = size();
    for (int i = 0; i < LEARNED; i++) {
      numbers[MEAN + i] += (1 - BETA1) * (gradient[i] - numbers[MEAN + i]);
      numbers[MEAN_SQUARE + i] +=
          (1 - BETA2) * (gradient[i] * gradient[i] - numbers[MEAN_SQUARE + i]);
      double direction =
          numbers[MEAN + i]
              / meanShare
              / (Math.sqrt(numbers[MEAN_SQUARE + i] / squareShare) + 1e-12);
      numbers[i] -= rateScale * RATES[i] * (i < SIZE ? size : 1) * direction;
    }
  }

  /** Holds a number to within this distance of a middle. */
  void hold(int index, double middle, double distance) {
    numbers[index] = Math.clamp(numbers[index], middle - distance, middle + distance);
  }
}
