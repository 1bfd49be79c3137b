package flamesweep.internal.driver.search;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** All the combinations that a spec's {@code parameters} allow. */
final class Space {

  private static final Dimension OWN_SEEDS = new Dimension.WholeRange(1, Integer.MAX_VALUE, false);

  private final Map<String, Dimension> named;
  private final Map<String, Dimension> withSeed;
  private final long seed;

  Space(Map<String, Dimension> parameters, long seed) {
    this.named = parameters;
    this.withSeed = new LinkedHashMap<>(parameters);
    this.withSeed.putIfAbsent(Model.SEED, OWN_SEEDS);
    this.seed = seed;
  }

  long cells() {
    return Dimension.combinations(named);
  }

  /** The cell of this index. The parameter that the spec names last changes fastest. */
  Parameters cell(long index, List<Setting> settings) {
    Map<String, Object> values = new HashMap<>();
    long rest = index;
    for (String name : List.copyOf(named.keySet()).reversed()) {
      Dimension dimension = Objects.requireNonNull(named.get(name));
      values.put(name, Axes.value(dimension, rest % dimension.count()));
      rest /= dimension.count();
    }
    Parameters cell = Parameters.of(values);
    if (named.containsKey(Model.SEED)) {
      return cell;
    }
    // From the cell's values, not its index, so that it keeps its seed when a choice is added.
    long own = Seeds.derive(seed, Identity.of(cell, settings));
    return cell.with(Model.SEED, Axes.value(OWN_SEEDS, Math.floorMod(own, OWN_SEEDS.count())));
  }

  Parameters draw(RandomGenerator random) {
    Map<String, Object> values = new HashMap<>();
    withSeed.forEach(
        (name, dimension) -> values.put(name, Axes.at(dimension, random.nextDouble())));
    return Parameters.of(values);
  }

  /** A draw that takes over each of these values that the space has, but for the seed. */
  Parameters drawLike(Parameters example, RandomGenerator random) {
    Map<String, Object> values = new HashMap<>(draw(random).values());
    swept()
        .forEach(
            (name, dimension) -> {
              Object value = example.values().get(name);
              if (value != null && !Double.isNaN(Axes.position(dimension, value))) {
                values.put(name, value);
              }
            });
    return Parameters.of(values);
  }

  boolean allowsMotifOf(Parameters trial) {
    String motif = Evolution.motifOf(trial);
    return named
        .getOrDefault(MotifSettings.MOTIF.name(), new Dimension.Fixed(MotifName.NONE))
        .listed()
        .stream()
        .map(Object::toString)
        .anyMatch(
            value ->
                value.equalsIgnoreCase(motif)
                    || (value.equalsIgnoreCase(MotifName.ANY)
                        && BuiltInMotif.named(motif).isPresent()));
  }

  /** The parameters with several values, but for the seed, which is only noise. */
  Map<String, Dimension> swept() {
    Map<String, Dimension> swept = new LinkedHashMap<>(named);
    swept.remove(Model.SEED);
    swept.values().removeIf(dimension -> dimension.count() == 1);
    return swept;
  }
}
