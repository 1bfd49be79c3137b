package flamesweep.internal.worker.explore;

import static flamesweep.internal.worker.explore.ExploreSettings.BRIGHTNESS;
import static flamesweep.internal.worker.explore.ExploreSettings.SEED;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Scores;
import flamesweep.internal.worker.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** One random flame, framed and exposed. It follows from its trial alone, so nothing is saved. */
final class Exploration implements Fit {
  private final Backend backend;
  private final List<AttractorStats> surveys = new ArrayList<>();
  private final Flame flame;

  Exploration(Problem problem, Trial trial, Backend backend) {
    this.backend = backend;
    long seed = trial.parameters().whole(SEED);
    RandomLayers random =
        new RandomLayers(trial.parameters(), new SplittableRandom(Seeds.derive(seed, 0)));
    Rgba background = Objects.requireNonNullElse(problem.background(), Rgba.BLACK);
    Flame drawn =
        switch (trial.origin()) {
          case Origin.Fresh() ->
              new Flame(problem.aspect(), 1, background, List.of(random.fresh(background)));
          case Origin.Given(String start) -> mutated(start, random);
          case Origin.Bred(List<Origin.Parent> parents) ->
              mutated(parents.getFirst().flame(), random);
        };
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : drawn.layers()) {
      AttractorStats survey = new AttractorStats(layer, Seeds.derive(seed, 1));
      surveys.add(survey);
      Layer framed =
          Layer.painted(
              layer.beta(),
              layer.exposure(),
              layer.white(),
              survey.framing(drawn.aspect()).after(layer.camera()),
              layer.generators());
      layers.add(
          Exposure.meter(
              framed,
              drawn.aspect(),
              trial.parameters().real(BRIGHTNESS),
              backend,
              Seeds.derive(seed, 2)));
    }
    flame =
        new Flame(
            drawn.aspect(),
            problem.score().size() * problem.score().supersample(),
            Objects.requireNonNullElse(problem.background(), drawn.background()),
            layers);
  }

  private static Flame mutated(String json, RandomLayers random) {
    Flame parent = FlameJson.read(json);
    return parent.withLayers(parent.layers().stream().map(random::mutated).toList());
  }

  @Override
  public double step(int step) {
    throw new IllegalStateException("An explored flame takes no steps");
  }

  @Override
  public byte[] save() {
    return new byte[0];
  }

  @Override
  public String flame() {
    return FlameJson.write(flame);
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    Size size = Size.withLongerSide(recipe.size(), flame.aspect());
    Picture picture =
        backend
            .draw(flame, size.times(recipe.supersample()), recipe.samples(), recipe.seed())
            .resized(size);
    double loss;
    if (surveys.stream().anyMatch(AttractorStats::explodes)) {
      loss = Interest.EXPLODING;
    } else if (surveys.stream().allMatch(AttractorStats::isSpeck)) {
      loss = Interest.COLLAPSED;
    } else {
      loss = Interest.of(picture, flame.background()).loss();
    }
    return Scores.of(loss, picture);
  }

  @Override
  public void close() {}
}
