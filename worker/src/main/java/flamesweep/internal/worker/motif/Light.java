package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.tone.Flam3Curve;

/**
 * How a motif flame is toned.
 *
 * @param level what flam3's brightness makes of the logarithm of the density
 * @param printGain how much denser a print is than the training picture, which is blurred before
 *     its logarithm, and dimmed to leave room for highlights
 */
record Light(double level, double gamma, double highlightPower, double printGain) {
  /** Nearly linear light, which is what glows. */
  static final Light GLOW = new Light(3, 1.8, 1.2, 1.6);

  static final Light FIGURE = new Light(3, 1.8, 1.2, 2.6);
  static final Light INK = new Light(1, 1.8, 0.3, 1.6);

  private static final double THRESHOLD = 0.01;

  static Light of(MotifSettings.Subject subject) {
    return switch (subject) {
      case AUTO, PICTURE -> GLOW;
      case FIGURE, SHAPE -> FIGURE;
      case INK -> INK;
    };
  }

  Tone.Flam3 tone(double exposure) {
    return new Tone.Flam3(
        exposure, level / Flam3Curve.BRIGHTNESS_UNIT, gamma, THRESHOLD, 1, highlightPower);
  }

  Light withGamma(double other) {
    return new Light(level, other, highlightPower, printGain);
  }

  /** The density that is toned to this value. */
  double densityFor(double value) {
    return StrictMath.expm1(StrictMath.pow(value, gamma) / level);
  }
}
