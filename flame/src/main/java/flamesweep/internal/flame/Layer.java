package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;

/**
 * One attractor with its tone curve.
 *
 * @param beta above 1: how fast a sample forgets earlier generators' colours
 * @param exposure multiplies the density before the tone curve
 * @param white the exposed density at which the layer is fully bright
 */
public record Layer(
    double beta, double exposure, double white, Affine finalTransform, List<Generator> generators)
    implements Serializable {
  public static final int MAX_GENERATORS = 1024;

  public Layer {
    generators = List.copyOf(generators);
  }

  public Layer withGenerators(List<Generator> others) {
    return new Layer(beta, exposure, white, finalTransform, others);
  }
}
