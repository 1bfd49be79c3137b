package flamesweep.internal.driver.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * How a sweep's trials are divided into kinds, which never compete with each other.
 *
 * @param per the parameters that the trials of a kind share; with none, all are of one kind
 * @param rules the spec's {@code overrides}, of which a later one wins
 */
public record Kinds(List<String> per, List<Rule> rules) {
  public static final Kinds ONE = new Kinds(List.of(), List.of());
  static final int MAX = 256;

  /** Parameters for the kinds that have all the values in {@code when}. */
  public record Rule(Map<String, Object> when, Map<String, Dimension> parameters) {}

  /** Each kind's parameters. The last name in {@code per} changes fastest. */
  public List<Map<String, Dimension>> split(Map<String, Dimension> parameters) {
    Stream<Map<String, Dimension>> kinds = Stream.of(parameters);
    for (String name : per) {
      List<Object> values = Objects.requireNonNull(parameters.get(name)).listed();
      kinds =
          kinds.flatMap(
              kind ->
                  values.stream()
                      .map(value -> with(kind, Map.of(name, new Dimension.Fixed(value)))));
    }
    return kinds.map(this::overridden).toList();
  }

  private Map<String, Dimension> overridden(Map<String, Dimension> kind) {
    Map<String, Dimension> result = kind;
    for (Rule rule : rules) {
      if (rule.when().entrySet().stream()
          .allMatch(it -> new Dimension.Fixed(it.getValue()).equals(kind.get(it.getKey())))) {
        result = with(result, rule.parameters());
      }
    }
    return result;
  }

  private static Map<String, Dimension> with(
      Map<String, Dimension> old, Map<String, Dimension> changes) {
    Map<String, Dimension> changed = new LinkedHashMap<>(old);
    changed.putAll(changes);
    return changed;
  }
}
