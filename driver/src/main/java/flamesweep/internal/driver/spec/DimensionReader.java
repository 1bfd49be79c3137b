package flamesweep.internal.driver.spec;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one parameter's value, list or range, by its setting's declaration alone. */
final class DimensionReader {
  private final Setting setting;
  private final Mistakes mistakes;

  DimensionReader(Setting setting, Mistakes mistakes) {
    this.setting = setting;
    this.mistakes = mistakes;
  }

  /** Absent where a mistake has been reported. */
  @Nullable Dimension read(Node node) {
    int before = mistakes.count();
    Dimension dimension =
        switch (node) {
          case Node.Scalar scalar ->
              mistakes.attempt(node, setting.name(), () -> new Dimension.Fixed(value(scalar)));
          case Node.Sequence list when isOneValue(list) ->
              mistakes.attempt(node, setting.name(), () -> new Dimension.Fixed(value(list)));
          case Node.Sequence list -> choice(list);
          case Node.Mapping range -> range(range);
        };
    return mistakes.count() == before ? dimension : null;
  }

  private Object value(Node node) {
    if (node instanceof Node.Sequence list && isOneValue(list)) {
      return list.items().stream().map(Values::text).collect(Collectors.joining(" "));
    }
    return Values.read(node, setting.domain());
  }

  /** As a palette's colours are. */
  private boolean isOneValue(Node.Sequence list) {
    return setting.domain() instanceof Domain.Text text
        && !list.items().isEmpty()
        && list.items().stream()
            .allMatch(
                item -> item instanceof Node.Scalar scalar && text.isPart().test(scalar.text()));
  }

  private @Nullable Dimension choice(Node.Sequence list) {
    if (list.items().isEmpty()) {
      return mistake(list, "The list is empty. Give at least one value, or remove the line.");
    }
    String withComma = numberWithComma(list.items());
    if (withComma != null) {
      return mistake(
          list,
          Numbers.commaAdvice(withComma)
              + " If these are two values, put a space after the comma.");
    }
    Set<Object> values = new LinkedHashSet<>();
    for (Node item : list.items()) {
      Object value = mistakes.attempt(item, setting.name(), () -> value(item));
      if (value != null && !values.add(value)) {
        mistake(
            item,
            Quoted.of(item instanceof Node.Scalar ? Values.text(item) : value.toString())
                + " is in the list twice. Keep one.");
      }
    }
    return values.size() == 1
        ? new Dimension.Fixed(values.iterator().next())
        : new Dimension.Choice(List.copyOf(values));
  }

  /**
   * YAML splits {@code [0,5]} in two. That is what {@code [8,16]} means, so it is questioned only
   * where the second part starts with a zero, where other commas have a space after them, or where
   * the whole list reads as one fraction.
   */
  private @Nullable String numberWithComma(List<Node> items) {
    boolean isReal = setting.domain() instanceof Domain.Real;
    boolean someSpaced =
        items.stream()
            .skip(1)
            .anyMatch(item -> item instanceof Node.Scalar scalar && !scalar.afterComma());
    for (int i = 1; i < items.size(); i++) {
      if (items.get(i - 1) instanceof Node.Scalar whole
          && items.get(i) instanceof Node.Scalar part
          && part.afterComma()
          && whole.text().matches("[-+]?[0-9]+")
          && part.text().matches("[0-9]+([eE][-+]?[0-9]+)?")) {
        boolean isFraction =
            items.size() == 2 && whole.text().equals("0") && !part.source().contains("\":");
        if (part.text().matches("0[0-9].*")
            || (isReal && (someSpaced || isFraction))
            || (someSpaced && part.text().length() == 3)) {
          return whole.text() + "," + part.text();
        }
      }
    }
    return null;
  }

  private @Nullable Dimension range(Node.Mapping node) {
    if (!(setting.domain() instanceof Domain.Whole || setting.domain() instanceof Domain.Real)) {
      return mistake(node, "Only numbers have a range. Give one value or a list.");
    }
    int before = mistakes.count();
    Section range =
        new Section(node, setting.name(), List.of("min", "max", "log"), _ -> "", mistakes);
    if (mistakes.count() > before) {
      return null;
    }
    if (range.node("min") == null || range.node("max") == null) {
      return mistake(node, "A range needs both min and max.");
    }
    boolean log = range.read("log", Values::flag).orElse(false);
    Number min = range.read("min", end -> end(end, log)).orElse(null);
    Number max = range.read("max", end -> end(end, log)).orElse(null);
    if (min == null || max == null) {
      return null;
    }
    int order = new BigDecimal(min.toString()).compareTo(new BigDecimal(max.toString()));
    if (order > 0) {
      return mistake(
          node,
          "min (" + Numbers.show(min) + ") is above max (" + Numbers.show(max) + "). Swap them.");
    }
    if (order == 0) {
      return new Dimension.Fixed(min);
    }
    return min instanceof Long
        ? new Dimension.WholeRange(min.longValue(), max.longValue(), log)
        : new Dimension.RealRange(min.doubleValue(), max.doubleValue(), log);
  }

  private Number end(Node node, boolean log) {
    if (log && Numbers.real(Values.text(node)) <= 0) {
      throw new InputException("A log range cannot touch zero. Keep it above 0, or remove log.");
    }
    if (value(node) instanceof Number number) {
      return number;
    }
    throw new InputException("The ends of a range are numbers. Put other values in a list.");
  }

  private @Nullable Dimension mistake(Node node, String message) {
    mistakes.add(node.line(), setting.name() + ": " + message);
    return null;
  }
}
