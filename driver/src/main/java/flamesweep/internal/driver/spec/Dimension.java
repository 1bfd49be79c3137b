package flamesweep.internal.driver.spec;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The values that a spec gives one setting, each of the type that the setting declares. */
public sealed interface Dimension {
  record Fixed(Object value) implements Dimension {}

  /** Two or more distinct values. */
  record Choice(List<Object> values) implements Dimension {}

  /** Both ends are included. */
  record WholeRange(long min, long max, boolean log) implements Dimension {}

  /** Both ends are included. */
  record RealRange(double min, double max, boolean log) implements Dimension {}

  /** How many values it has, or {@link Long#MAX_VALUE} for that many and more. */
  default long count() {
    return switch (this) {
      case Fixed _ -> 1;
      case Choice choice -> choice.values().size();
      case WholeRange range -> {
        long count = range.max() - range.min() + 1;
        yield count > 0 ? count : Long.MAX_VALUE;
      }
      case RealRange range -> range.min() < range.max() ? Long.MAX_VALUE : 1;
    };
  }

  /** Its values in order, for one that has few enough to list. */
  default List<Object> listed() {
    return switch (this) {
      case Fixed fixed -> List.of(fixed.value());
      case Choice choice -> choice.values();
      case WholeRange range ->
          LongStream.rangeClosed(range.min(), range.max()).<Object>mapToObj(Long::valueOf).toList();
      case RealRange _ ->
          throw new IllegalStateException("A range of real numbers cannot be listed");
    };
  }

  /** How many cells a grid over these has, or {@link Long#MAX_VALUE} for that many and more. */
  static long combinations(Map<String, Dimension> parameters) {
    long cells = 1;
    for (Dimension dimension : parameters.values()) {
      long count = dimension.count();
      cells = cells > Long.MAX_VALUE / count ? Long.MAX_VALUE : cells * count;
    }
    return cells;
  }
}
