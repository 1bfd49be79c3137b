package flamesweep.internal.driver.search;

import flamesweep.internal.driver.spec.Dimension;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the methods ask of one {@link Dimension}. */
final class Axes {
  private Axes() {}

  /** The value of this index, below {@link Dimension#count}. */
  static Object value(Dimension dimension, long index) {
    return switch (dimension) {
      case Dimension.Fixed fixed -> fixed.value();
      case Dimension.Choice choice -> choice.values().get((int) index);
      case Dimension.WholeRange range -> range.min() + index;
      case Dimension.RealRange _ -> at(dimension, (double) index / Long.MAX_VALUE);
    };
  }

  /** The value at a position in [0, 1]. Even positions give the spread that the spec asks for. */
  static Object at(Dimension dimension, double position) {
    return switch (dimension) {
      case Dimension.Fixed fixed -> fixed.value();
      case Dimension.Choice(List<Object> values) ->
          values.get(Math.min((int) (position * values.size()), values.size() - 1));
      case Dimension.WholeRange(long min, long max, boolean log) ->
          Math.clamp(Math.round(between(min - 0.5, max + 0.5, log, position)), min, max);
      case Dimension.RealRange(double min, double max, boolean log) ->
          Math.clamp(between(min, max, log, position), min, max);
    };
  }

  /** The inverse of {@link #at}; NaN for a value that the dimension does not have. */
  static double position(Dimension dimension, @Nullable Object value) {
    return switch (dimension) {
      case Dimension.Fixed fixed -> fixed.value().equals(value) ? 0.5 : Double.NaN;
      case Dimension.Choice(List<Object> values) ->
          value != null && values.contains(value)
              ? (values.indexOf(value) + 0.5) / values.size()
              : Double.NaN;
      case Dimension.WholeRange(long min, long max, boolean log) ->
          value instanceof Long whole && min <= whole && whole <= max
              ? share(min - 0.5, max + 0.5, log, whole.doubleValue())
              : Double.NaN;
      case Dimension.RealRange(double min, double max, boolean log) ->
          value instanceof Double real && min <= real && real <= max
              ? share(min, max, log, real)
              : Double.NaN;
    };
  }

  static boolean isWithin(Dimension inner, @Nullable Dimension outer) {
    List<Object> extremes =
        inner instanceof Dimension.Choice choice
            ? choice.values()
            : List.of(at(inner, 0), at(inner, 1));
    return outer != null
        && extremes.stream().noneMatch(value -> Double.isNaN(position(outer, value)));
  }

  // StrictMath, here and in the methods: a sweep resumed on another machine must draw the same.
  private static double between(double low, double high, boolean log, double position) {
    return log ? low * StrictMath.pow(high / low, position) : low + (high - low) * position;
  }

  private static double share(double low, double high, boolean log, double value) {
    if (low >= high) {
      return 0.5;
    }
    return log
        ? StrictMath.log(value / low) / StrictMath.log(high / low)
        : (value - low) / (high - low);
  }
}
