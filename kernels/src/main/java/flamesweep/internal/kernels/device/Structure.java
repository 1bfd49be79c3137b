package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Table;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a flame's {@link Table}. */
final class Structure {
  /** With fewer samples, the picks that a team shares would add noise, and a GPU is idle anyway. */
  private static final int LEAST_SAMPLES_FOR_TEAMS = 1 << 16;

  /** A team is a warp of 32 threads. */
  private static final int TEAM_SHIFT = 5;

  private final List<Integer> words = new ArrayList<>();
  private boolean branches;
  private boolean hasChaos;

  Structure(FlameLayout layout) {
    words.addAll(Collections.nCopies(Table.HEADER * layout.layers().size(), 0));
    for (int i = 0, summedIn = 0; i < layout.layers().size(); i++) {
      LayerLayout layer = layout.layers().get(i);
      summedIn = layer.isSummed() ? summedIn : i;
      words.set(Table.HEADER * i + Table.SUMMED_IN, summedIn);
      addLayer(layer, Table.HEADER * i);
    }
  }

  private void addLayer(LayerLayout layer, int header) {
    words.set(header + Table.NUMBERS_AT, layer.at());
    words.set(header + Table.TONE_AT, layer.toneAt());
    words.set(header + Table.PALETTE_AT, layer.paletteAt());
    words.set(header + Table.PALETTE_BLENDS, layer.paletteBlends() ? 1 : 0);
    int[] records =
        IntStream.range(0, layer.generatorsAndFinals()).map(g -> addGenerator(layer, g)).toArray();
    words.set(header + Table.FINALS, records.length - layer.generators());
    words.set(header + Table.FIRST_FINAL, words.size());
    Arrays.stream(records, layer.generators(), records.length).forEach(words::add);

    Collection<List<Integer>> kinds =
        IntStream.range(0, layer.generators())
            .boxed()
            .collect(
                Collectors.groupingBy(g -> kind(layer, g), LinkedHashMap::new, Collectors.toList()))
            .values();
    branches |= kinds.size() > 1;
    words.set(header + Table.FIRST_KIND, words.size());
    words.set(header + Table.END_KIND, words.size() + kinds.size());
    words.add(words.size() + kinds.size() + 1);
    kinds.forEach(kind -> words.add(words.getLast() + kind.size()));
    List<Integer> entries = kinds.stream().flatMap(List::stream).toList();
    entries.forEach(g -> words.add(records[g]));

    words.set(header + Table.FIRST_CHAOS, words.size());
    Picker picker = new Picker(layer);
    Map<List<Double>, Integer> rows = new HashMap<>();
    for (int g = 0; g < layer.generators(); g++) {
      Generator last = layer.layer().generators().get(g);
      if (picker.hasChaosAfter(g)) {
        words.set(
            records[g] + Table.CHAOS,
            rows.computeIfAbsent(last.chaos(), _ -> addChaos(last, entries)));
        hasChaos = true;
      }
    }
    words.set(header + Table.END_CHAOS, words.size());
  }

  private int addGenerator(LayerLayout layer, int g) {
    int at = words.size();
    words.add(layer.generatorAt()[g]);
    words.add(layer.hasPost()[g] ? 1 : 0);
    words.add(inUnits(layer.visibility()[g]));
    words.add(0);
    words.add(layer.firstTerm()[g + 1] - layer.firstTerm()[g]);
    for (int term = layer.firstTerm()[g]; term < layer.firstTerm()[g + 1]; term++) {
      words.add(layer.termAt()[term]);
      words.add(layer.variation()[term]);
    }
    return at;
  }

  private int addChaos(Generator last, List<Integer> entries) {
    int at = words.size();
    double most = entries.stream().mapToDouble(last::chaosTo).max().orElseThrow();
    entries.forEach(g -> words.add(inUnits(last.chaosTo(g) / most)));
    return at;
  }

  /** Rounded up, so that only 0 becomes 0. */
  private static int inUnits(double share) {
    return (int) Math.ceil(share / Table.UNIT);
  }

  private static List<Integer> kind(LayerLayout layer, int g) {
    return Arrays.stream(layer.variation(), layer.firstTerm()[g], layer.firstTerm()[g + 1])
        .boxed()
        .toList();
  }

  int length() {
    return words.size();
  }

  void writeTo(int[] table) {
    for (int i = 0; i < words.size(); i++) {
      table[i] = words.get(i);
    }
  }

  /** Sets up short chains: in teams that move so many points each, where that saves branching. */
  void setShortChains(int[] params, int samples, int chains, int points) {
    boolean teams = branches && !hasChaos && samples >= LEAST_SAMPLES_FOR_TEAMS;
    params[KernelParams.SAMPLES] = samples;
    params[KernelParams.CHAINS] = chains;
    params[KernelParams.TEAM_SHIFT] = teams ? TEAM_SHIFT : 0;
    params[KernelParams.POINTS] = teams ? points : 1;
    params[KernelParams.BURN_IN] = Sampling.BURN_IN;
    params[KernelParams.ATTEMPTS] = 1;
  }

  static void setLongChains(int[] params, Layer layer, int samples) {
    params[KernelParams.SAMPLES] = samples;
    params[KernelParams.CHAINS] = LongChains.count(layer, samples);
    params[KernelParams.TEAM_SHIFT] = 0;
    params[KernelParams.POINTS] = 1;
    params[KernelParams.BURN_IN] = LongChains.burnIn(layer);
    params[KernelParams.ATTEMPTS] = LongChains.MOST_ATTEMPTS;
  }
}
