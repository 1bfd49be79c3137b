package flamesweep.internal.worker.fit;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.Variation;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The {@code variations} setting: which variation each generator starts with.
 *
 * @param layers each layer's choices, in rotation; an absent one is {@code any}
 */
public record VariationPlan(List<List<Optional<Variation>>> layers) {
  private static final String ANY = "any";

  public static VariationPlan parse(String text) {
    return new VariationPlan(
        Stream.of(text.split("/", -1))
            .map(
                layer ->
                    Stream.of(layer.split("\\+", -1)).map(name -> choice(name.strip())).toList())
            .toList());
  }

  private static Optional<Variation> choice(String name) {
    if (name.isEmpty()) {
      throw new InputException(
          "A variation's name is missing. Write them as in 'linear+spherical / linear'.");
    }
    Optional<Variation> variation = Variation.named(name);
    if (variation.isEmpty() && !name.equalsIgnoreCase(ANY)) {
      throw new InputException(
          Quoted.of(name)
              + " is not a variation."
              + Suggestions.didYouMean(name, Variation.names()));
    }
    return variation;
  }

  /** The variations among which this layer's generators are dealt. */
  public List<Variation> choose(int layer, RandomGenerator random) {
    return layers.get(layer % layers.size()).stream()
        .map(
            choice ->
                choice.orElseGet(
                    () -> Variation.values()[random.nextInt(Variation.values().length)]))
        .toList();
  }

  /** The share of generators that are not linear. */
  double curvedShare() {
    return layers.stream()
        .mapToDouble(
            layer ->
                layer.stream()
                        .filter(choice -> !choice.equals(Optional.of(Variation.LINEAR)))
                        .count()
                    / (double) layer.size())
        .average()
        .orElse(0);
  }
}
