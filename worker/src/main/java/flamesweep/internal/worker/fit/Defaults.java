package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.CHARACTER;
import static flamesweep.internal.worker.fit.FlameSettings.FREEZE;
import static flamesweep.internal.worker.fit.FlameSettings.GENERATORS;
import static flamesweep.internal.worker.fit.FlameSettings.LAYERS;
import static flamesweep.internal.worker.fit.FlameSettings.MAX_BETA;
import static flamesweep.internal.worker.fit.FlameSettings.RESOLUTION;
import static flamesweep.internal.worker.fit.FlameSettings.SAMPLES;
import static flamesweep.internal.worker.fit.FlameSettings.START_RESOLUTION;
import static flamesweep.internal.worker.fit.FlameSettings.WHITE;

import flamesweep.internal.common.JsonValue;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Size;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.motif.MotifTrials;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The defaults that follow from a trial's other settings and its origin. */
final class Defaults {
  private static final int SAMPLES_PER_PIXEL = 8;

  /** Coarser steps make filaments, and undo the detail of a flame that is already fitted. */
  private static final double FINE_START = 3 / 4.0;

  private Defaults() {}

  static Parameters complete(Parameters given, Problem problem, Origin origin) {
    Parameters plain = MotifTrials.complete(given, problem, origin).withDefaults(FlameSettings.ALL);
    int resolution = plain.count(RESOLUTION);
    Map<String, Object> values = new HashMap<>();
    values.put(
        SAMPLES.name(),
        Math.max(
            64, SAMPLES_PER_PIXEL * Size.withLongerSide(resolution, problem.aspect()).pixels()));
    values.put(
        START_RESOLUTION.name(),
        Math.max(
            4,
            Math.round(
                resolution
                    * (origin instanceof Origin.Fresh
                        ? byCharacter(plain, FINE_START, 3 / 32.0)
                        : FINE_START))));
    values.put(WHITE.name(), (double) Math.round(byCharacter(plain, 60, 1500)));
    values.put(MAX_BETA.name(), Math.round(10 + byCharacter(plain, 200, 10)) / 10.0);

    values.putAll(plain.values());
    if (plain.choice(FlameSettings.COLORING, FlameSettings.Colors.class)
            == FlameSettings.Colors.PALETTE
        || MotifSettings.hasMotif(plain)) {
      values.put(LAYERS.name(), 1L);
    }
    origin.source(Flame.class).ifPresent(flame -> record(flame, values));
    Parameters parameters = Parameters.of(values);
    Frozen.parse(parameters.text(FREEZE)).check(parameters.count(LAYERS));
    return parameters;
  }

  /** Goes from one value at {@code character} 0 to another at 1, by equal ratios. */
  static double byCharacter(Parameters parameters, double closest, double wildest) {
    return closest * StrictMath.pow(wildest / closest, parameters.real(CHARACTER));
  }

  /** A trial's row tells the sizes and the colouring of the flame that it really has. */
  private static void record(Flame flame, Map<String, Object> values) {
    List<Layer> layers = flame.layers();
    boolean palette = layers.stream().anyMatch(layer -> layer.coloring() instanceof Palette);
    values.put(
        FlameSettings.COLORING.name(),
        JsonValue.wordFor(palette ? FlameSettings.Colors.PALETTE : FlameSettings.Colors.PAINTED));
    values.put(LAYERS.name(), (long) layers.size());
    values.put(
        GENERATORS.name(),
        layers.stream().mapToLong(layer -> layer.generators().size()).max().orElse(0));
  }
}
