package flamesweep.internal.worker.curve;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Flip;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The {@code flips} setting: words that are dealt to a base's pieces in rotation. */
record FlipPlan(List<String> words) {
  static final String KEEP = "keep";
  private static final String RANDOM = "random";

  static FlipPlan parse(String text) {
    List<String> known = Stream.concat(Flip.words().stream(), Stream.of(RANDOM, KEEP)).toList();
    List<String> words =
        Stream.of(text.split("\\+", -1))
            .map(word -> word.strip().toLowerCase(Locale.ROOT))
            .toList();
    for (String word : words) {
      if (!known.contains(word)) {
        throw new InputException(
            Quoted.of(word)
                + " is not a flip. Use "
                + String.join(", ", known)
                + ", or several joined by '+'."
                + Suggestions.didYouMean(word, known));
      }
    }
    return new FlipPlan(words);
  }

  BaseShape applyTo(BaseShape base, RandomGenerator random) {
    List<Flip> flips = new ArrayList<>();
    for (Flip own : base.flips()) {
      String word = words.get(flips.size() % words.size());
      flips.add(
          word.equals(RANDOM)
              ? Flip.values()[random.nextInt(Flip.values().length)]
              : Flip.named(word).orElse(own));
    }
    return base.withFlips(flips);
  }
}
