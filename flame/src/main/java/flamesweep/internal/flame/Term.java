package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;

/**
 * One variation of a generator's weighted sum.
 *
 * @param parameters in the order of {@link Variation#parameters()}
 */
public record Term(Variation variation, double weight, List<Double> parameters)
    implements Serializable {
  public Term {
    parameters = List.copyOf(parameters);
    if (parameters.size() != variation.parameters().size()) {
      throw new IllegalArgumentException(
          variation + " takes " + variation.parameters() + ", not " + parameters);
    }
  }

  /** The variation with the parameters from which training starts. */
  public static Term of(Variation variation, double weight) {
    return new Term(variation, weight, variation.starts());
  }
}
