package flamesweep.internal.flame;

import java.io.Serializable;

/** How a layer's samples become colours. docs/model.md has the formulas. */
public sealed interface Tone extends Serializable {
  /** A tone curve. Its exposure multiplies the density, which is 1 where samples fill the frame. */
  sealed interface Curve extends Tone {
    double exposure();

    Curve withExposure(double other);
  }

  /**
   * Paint, whose opacity grows with the logarithm of the density.
   *
   * @param white the exposed density at which the layer is fully bright
   */
  record Painted(double exposure, double white) implements Curve {
    @Override
    public Painted withExposure(double other) {
      return new Painted(other, white);
    }
  }

  /**
   * Light, as flam3 tones it: the logarithm of the density, and then gamma.
   *
   * @param exposure in flam3, 1 over the area of the plane that the frame covers
   * @param threshold below this the gamma curve is eased into a straight line
   * @param vibrancy 1 applies gamma to the density alone, 0 to each channel
   * @param highlightPower how fast overexposed colours fade to white; from 0 down to -1, how far
   *     they are clipped channel by channel instead
   */
  record Flam3(
      double exposure,
      double brightness,
      double gamma,
      double threshold,
      double vibrancy,
      double highlightPower)
      implements Curve {
    public static final double MIN_GAMMA = 0.01;

    @Override
    public Flam3 withExposure(double other) {
      return new Flam3(other, brightness, gamma, threshold, vibrancy, highlightPower);
    }
  }

  /** The samples are added to those of the layer below and toned with them, as in JWildfire. */
  record Summed() implements Tone {}
}
