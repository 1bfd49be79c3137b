package flamesweep.internal.worker.settings;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A trial's value for each of its settings. Equal parameters give equal results.
 *
 * @param values by name; each a {@link Long}, {@link Double}, {@link Boolean} or {@link String}
 */
public record Parameters(SortedMap<String, Object> values) implements Serializable {
  public Parameters {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  public static Parameters of(Map<String, ?> values) {
    return new Parameters(new TreeMap<>(values));
  }

  /** These values, and the default of each other setting that has one. */
  public Parameters withDefaults(List<Setting> settings) {
    SortedMap<String, Object> filled = new TreeMap<>(values);
    for (Setting setting : settings) {
      if (setting.defaultValue() != null) {
        filled.putIfAbsent(setting.name(), setting.defaultValue());
      }
    }
    return new Parameters(filled);
  }

  public Parameters with(String name, Object value) {
    SortedMap<String, Object> changed = new TreeMap<>(values);
    changed.put(name, value);
    return new Parameters(changed);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting.name());
  }

  public Object get(Setting setting) {
    return Objects.requireNonNull(values.get(setting.name()), setting.name());
  }

  public long whole(Setting setting) {
    return (Long) get(setting);
  }

  /** A whole number whose domain fits an int. */
  public int count(Setting setting) {
    return Math.toIntExact(whole(setting));
  }

  public double real(Setting setting) {
    return (Double) get(setting);
  }

  public boolean flag(Setting setting) {
    return (Boolean) get(setting);
  }

  /** For a setting whose words are this enum's. */
  public <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
    return Enum.valueOf(type, text(setting).toUpperCase(Locale.ROOT));
  }

  public String text(Setting setting) {
    return (String) get(setting);
  }
}
