package flamesweep.internal.driver.spec;

import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code search.per} and {@code overrides}, and checks that they suit the parameters. */
final class KindsReader {
  static final String OVERRIDES = "overrides";
  static final String WHEN = "when";

  private final Map<String, Dimension> parameters;
  private final Function<@Nullable Node, Map<String, Dimension>> parametersReader;
  private final Mistakes mistakes;

  KindsReader(
      Map<String, Dimension> parameters,
      Function<@Nullable Node, Map<String, Dimension>> parametersReader,
      Mistakes mistakes) {
    this.parameters = parameters;
    this.parametersReader = parametersReader;
    this.mistakes = mistakes;
  }

  /** The names in {@code search.per}, unchecked. */
  static List<String> names(Section search) {
    return search
        .read(
            SpecKey.PER.key(),
            node ->
                (node instanceof Node.Sequence list ? list.items() : List.of(node))
                    .stream()
                        .map(item -> Values.text(item).strip().toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList())
        .orElse(List.of());
  }

  /** Where each motif is a kind, {@code any} stands for all the built-in ones. */
  static Map<String, Dimension> withMotifsListed(
      Map<String, Dimension> parameters, List<String> per) {
    String name = MotifSettings.MOTIF.name();
    Dimension motif = parameters.get(name);
    if (motif == null || !per.contains(name)) {
      return parameters;
    }
    List<Object> motifs =
        motif.listed().stream()
            .map(Object::toString)
            .flatMap(
                value ->
                    value.equalsIgnoreCase(MotifName.ANY)
                        ? BuiltInMotif.words().stream()
                        : Stream.of(value))
            .<Object>map(
                value -> MotifName.namesFile(value) ? value : value.toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    Map<String, Dimension> listed = new LinkedHashMap<>(parameters);
    listed.put(
        name,
        motifs.size() == 1 ? new Dimension.Fixed(motifs.getFirst()) : new Dimension.Choice(motifs));
    return Collections.unmodifiableMap(listed);
  }

  Kinds read(List<String> per, int line, @Nullable Node overrides) {
    Map<String, Dimension> dividing = new LinkedHashMap<>(parameters);
    dividing.keySet().retainAll(per);
    for (String name : per) {
      if (!dividing.containsKey(name)) {
        mistakes.add(
            line,
            "search.per: "
                + Quoted.of(name)
                + " is not under 'parameters'. List its values there."
                + Suggestions.didYouMean(name, List.copyOf(parameters.keySet())));
        return Kinds.ONE;
      }
    }
    if (Dimension.combinations(dividing) > Kinds.MAX) {
      mistakes.add(
          line,
          "search.per: This makes more kinds than the limit of "
              + Kinds.MAX
              + ". List fewer values of "
              + String.join(" and ", per)
              + ".");
      return Kinds.ONE;
    }
    if (overrides == null) {
      return new Kinds(per, List.of());
    }
    List<Node> rules = overrides instanceof Node.Sequence list ? list.items() : List.of(overrides);
    return new Kinds(per, rules.stream().map(rule -> rule(rule, dividing)).toList());
  }

  private Kinds.Rule rule(Node node, Map<String, Dimension> dividing) {
    Section rule =
        new Section(node, OVERRIDES, List.of(WHEN, SpecKey.PARAMETERS), _ -> "", mistakes);
    if (rule.node(WHEN) == null || rule.node(SpecKey.PARAMETERS) == null) {
      mistakes.add(node.line(), "overrides: Each needs both 'when' and 'parameters'.");
    }
    Map<String, Object> when = new LinkedHashMap<>();
    parametersReader
        .apply(rule.node(WHEN))
        .forEach(
            (name, given) -> {
              Dimension all = dividing.get(name);
              if (all == null) {
                mistakes.add(
                    rule.line(WHEN),
                    "overrides.when: " + name + " is not in search.per. Add it there.");
              } else if (given instanceof Dimension.Fixed(Object value)
                  && all.listed().contains(value)) {
                when.put(name, value);
              } else {
                mistakes.add(
                    rule.line(WHEN),
                    "overrides.when: Give one of the values that "
                        + name
                        + " has under 'parameters'.");
              }
            });
    Map<String, Dimension> own = parametersReader.apply(rule.node(SpecKey.PARAMETERS));
    own.keySet().stream()
        .filter(dividing::containsKey)
        .forEach(
            name ->
                mistakes.add(
                    rule.line(SpecKey.PARAMETERS),
                    "overrides.parameters: "
                        + name
                        + " is in search.per, so a kind cannot change it."));
    return new Kinds.Rule(when, own);
  }
}
