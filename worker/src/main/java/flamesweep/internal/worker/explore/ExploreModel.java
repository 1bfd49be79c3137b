package flamesweep.internal.worker.explore;

import static flamesweep.internal.worker.explore.ExploreSettings.GENERATORS;
import static flamesweep.internal.worker.explore.ExploreSettings.HUE;
import static flamesweep.internal.worker.explore.ExploreSettings.PROBABILITY;
import static flamesweep.internal.worker.explore.ExploreSettings.VARIATIONS;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Trial;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Random flames, ranked by how much there is to see. Nothing is trained. */
public final class ExploreModel implements Model {
  // Seconds on one core of a common processor.
  private static final double SURVEY_MOVE = 150e-9;
  private static final double SAMPLE = 6e-9;
  private static final double PIXEL = 60e-9;

  @Override
  public String name() {
    return "explore";
  }

  @Override
  public List<Setting> settings() {
    return ExploreSettings.ALL;
  }

  @Override
  public boolean needsTarget() {
    return false;
  }

  @Override
  public Set<String> freshOnlySettings() {
    Set<String> names =
        settings().stream().map(Setting::name).collect(Collectors.toCollection(HashSet::new));
    names.removeAll(
        Set.of(SEED, ExploreSettings.BRIGHTNESS.name(), ExploreSettings.MUTATION.name()));
    return names;
  }

  @Override
  public Parameters complete(Parameters given, Problem problem, Origin origin) {
    Parameters parameters = given.withDefaults(settings());
    if (problem.target() != null || problem.mask() != null) {
      throw new InputException(
          "The explore model fits no picture. Remove 'target' and 'mask', or use 'model: flame'.");
    }
    if (parameters.text(VARIATIONS).contains("/")) {
      throw new InputException(
          "An explored flame has one layer, so 'variations' cannot have a '/'. Join the names with '+', or list the choices.");
    }
    if (!parameters.has(PROBABILITY)) {
      parameters = parameters.with(PROBABILITY.name(), 1.0 / parameters.count(GENERATORS));
    }
    if (!parameters.has(HUE)) {
      long chance = Seeds.derive(parameters.whole(ExploreSettings.SEED), -1);
      parameters = parameters.with(HUE.name(), (double) Math.floorMod(chance, 360));
    }
    return parameters;
  }

  @Override
  public double estimateSteps(Parameters parameters, Problem problem, int fromStep, int untilStep) {
    return 0;
  }

  @Override
  public double estimateScore(Parameters parameters, Problem problem, ScoreRecipe recipe) {
    return SURVEY_MOVE * AttractorStats.MOVES
        + SAMPLE * (double) (Exposure.SAMPLES + recipe.samples())
        + PIXEL * (double) problem.scoreSize().times(recipe.supersample()).pixels();
  }

  @Override
  public Fit open(Problem problem, Trial trial, byte @Nullable [] saved, Backend backend) {
    return new Exploration(problem, trial, backend);
  }
}
