package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Table;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.reference.Chain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a flame's {@link Table}. */
final class Structure {
  /** With fewer samples, the picks that a team shares would add noise, and a GPU is idle anyway. */
  private static final int LEAST_SAMPLES_FOR_TEAMS = 1 << 16;

  /** A team is a warp of 32 threads. */
  private static final int TEAM_SHIFT = 5;

  private final List<Integer> words = new ArrayList<>();
  private final List<int[]> records = new ArrayList<>();
  private boolean branches;

  Structure(FlameLayout layout) {
    words.addAll(Collections.nCopies(Table.HEADER * layout.layers().size(), 0));
    for (LayerLayout layer : layout.layers()) {
      addLayer(layer);
    }
  }

  private void addLayer(LayerLayout layer) {
    int header = Table.HEADER * records.size();
    int[] record =
        IntStream.range(0, layer.generators()).map(g -> addGenerator(layer, g)).toArray();
    records.add(record);
    Collection<List<Integer>> kinds =
        IntStream.range(0, layer.generators())
            .boxed()
            .collect(
                Collectors.groupingBy(g -> kind(layer, g), LinkedHashMap::new, Collectors.toList()))
            .values();
    branches |= kinds.size() > 1;
    words.set(header + Table.NUMBERS_AT, layer.at());
    words.set(header + Table.FIRST_KIND, words.size());
    words.set(header + Table.END_KIND, words.size() + kinds.size());
    words.add(words.size() + kinds.size() + 1);
    kinds.forEach(kind -> words.add(words.getLast() + kind.size()));
    kinds.forEach(kind -> kind.forEach(g -> words.add(record[g])));
  }

  private int addGenerator(LayerLayout layer, int g) {
    int at = words.size();
    words.add(layer.generatorAt()[g]);
    words.add(layer.hasPost()[g] ? 1 : 0);
    words.add(layer.firstTerm()[g + 1] - layer.firstTerm()[g]);
    for (int term = layer.firstTerm()[g]; term < layer.firstTerm()[g + 1]; term++) {
      words.add(layer.termAt()[term]);
      words.add(layer.variation()[term]);
    }
    return at;
  }

  private static List<Integer> kind(LayerLayout layer, int g) {
    return Arrays.stream(layer.variation(), layer.firstTerm()[g], layer.firstTerm()[g + 1])
        .boxed()
        .toList();
  }

  /** Appends given chains, as many and as long for each layer, and returns where they start. */
  int addScript(List<List<Chain>> chains) {
    int at = words.size();
    for (int layer = 0; layer < chains.size(); layer++) {
      for (Chain chain : chains.get(layer)) {
        words.add((int) Math.round(chain.startX() / Table.START_UNIT));
        words.add((int) Math.round(chain.startY() / Table.START_UNIT));
        words.add(chain.seed());
        for (int g : chain.order()) {
          words.add(records.get(layer)[g]);
        }
      }
    }
    return at;
  }

  int length() {
    return words.size();
  }

  void writeTo(int[] table) {
    for (int i = 0; i < words.size(); i++) {
      table[i] = words.get(i);
    }
  }

  /** KernelParams the sampling: in teams that move so many points each, where that saves branching. */
  void orderSamples(int[] orders, int samples, int chains, int points) {
    boolean teams = branches && samples >= LEAST_SAMPLES_FOR_TEAMS && orders[KernelParams.SCRIPT] == 0;
    orders[KernelParams.SAMPLES] = samples;
    orders[KernelParams.CHAINS] = chains;
    orders[KernelParams.TEAM_SHIFT] = teams ? TEAM_SHIFT : 0;
    orders[KernelParams.POINTS] = teams ? points : 1;
  }
}
