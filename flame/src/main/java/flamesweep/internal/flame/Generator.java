package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One map of a layer: {@code p -> post(sum of terms(affine(p)))}.
 *
 * @param weight its probability, relative to the layer's other generators
 */
public record Generator(
    double weight, Affine affine, List<Term> terms, @Nullable Affine post, Rgba color)
    implements Serializable {
  public Generator {
    terms = List.copyOf(terms);
  }
}
