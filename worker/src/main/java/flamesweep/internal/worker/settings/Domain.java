package flamesweep.internal.worker.settings;

import flamesweep.internal.common.JsonValue;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a setting takes. */
public sealed interface Domain {
  /** A {@link Long}; both ends are included. */
  record Whole(long min, long max) implements Domain {}

  /**
   * A {@link Double}; both ends are included.
   *
   * @param keywords words that may stand in place of a number, held as {@link String}s
   */
  record Real(double min, double max, List<String> keywords) implements Domain {
    public Real(double min, double max) {
      this(min, max, List.of());
    }
  }

  /** A {@link Boolean}. */
  record Flag() implements Domain {}

  /** One of a few lower-case {@link String}s. */
  record Word(List<String> words) implements Domain {
    /** The constants of an enum, which {@code Parameters.choice} gives back. */
    public static Word of(Class<? extends Enum<?>> type) {
      return new Word(Stream.of(type.getEnumConstants()).map(JsonValue::wordFor).toList());
    }
  }

  /**
   * A {@link String} in a small language of its own, kept as the user wrote it.
   *
   * @param validator throws an {@code InputException} that says what is wrong
   * @param isPart a list of nothing but such items is one value, with spaces between them
   */
  record Text(Consumer<String> validator, @Nullable FileValues files, Predicate<String> isPart)
      implements Domain {
    public Text(Consumer<String> validator) {
      this(validator, null, _ -> false);
    }
  }

  /**
   * For a setting whose value may name a file, which the sweep reads once and keeps.
   *
   * @param namesFile whether a value does
   * @param check takes the value and the file's text, and throws an {@code InputException} if that
   *     will not do
   */
  record FileValues(Predicate<String> namesFile, BiConsumer<String, String> check) {}
}
