package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way of making fractals: what the spec's {@code model} names. */
public interface Model {
  /** Every model has these two. A model that does not train takes no steps. */
  String SEED = "seed";

  String STEPS = "steps";

  /** Where trials run, as the results table has it. */
  record Hardware(String backend, String device) {}

  String name();

  /** In the order of the reference page and the results table. */
  List<Setting> settings();

  boolean needsTarget();

  /** The settings that have no effect on a trial that starts from a given flame or from parents. */
  default Set<String> freshOnlySettings() {
    return Set.of();
  }

  /** What it fits where the spec names no target. */
  default Optional<Picture> defaultTarget(@Nullable Rgba background) {
    return Optional.empty();
  }

  /** The backend and the device that a trial's row names, where the sweep has this backend. */
  default Hardware hardware(Backend offered) {
    return new Hardware(offered.name(), offered.device());
  }

  /** Whether a trial can start from this. */
  default boolean startsFrom(Fractal fractal) {
    return fractal instanceof Flame;
  }

  /** Reads the results table's {@code flame} column, or a sweep's stored start. */
  default Fractal read(String json) {
    return FlameJson.read(json);
  }

  /** Writes that column. */
  default String write(Fractal fractal) {
    return fractal.toJson();
  }

  /** The origin of trials that are not bred, given a sweep's stored start. */
  default Origin originOf(@Nullable String start) {
    return start == null ? new Origin.Fresh() : new Origin.Given(read(start));
  }

  /**
   * Fills in every setting that is not given. {@link #SEED} must be.
   *
   * @throws InputException if values that are each valid do not fit together
   */
  Parameters complete(Parameters given, Problem problem, Origin origin);

  /** About how many seconds these steps take on one core. Callers correct it by what they time. */
  double estimateSteps(Parameters parameters, Problem problem, int fromStep, int untilStep);

  /** As {@link #estimateSteps}, for scoring once. */
  double estimateScore(Parameters parameters, Problem problem, ScoreRecipe recipe);

  /**
   * The bytes of heap that a trial holds at its largest on the CPU, at the least. It is 0 for a
   * model whose trials are always small.
   */
  default long estimateMemory(Parameters parameters, Problem problem) {
    return 0;
  }

  /** Starts a trial or, given what {@link Fit#save} returned, goes on with it. */
  Fit open(Problem problem, Trial trial, byte @Nullable [] saved, Backend backend);

  /** How many steps a trial with these complete parameters takes. */
  static int steps(Parameters parameters) {
    return parameters.values().get(STEPS) instanceof Long steps ? Math.toIntExact(steps) : 0;
  }
}
