package flamesweep.internal.worker.explore;

import static flamesweep.internal.worker.explore.ExploreSettings.BRIGHTNESS;
import static flamesweep.internal.worker.explore.ExploreSettings.SEED;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.trial.Fit;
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
  private final List<AttractorStats> attractors = new ArrayList<>();
  private final Flame flame;

  Exploration(Problem problem, Trial trial, Backend backend) {
    this.backend = backend;
    long seed = trial.parameters().whole(SEED);
    RandomLayers random =
        new RandomLayers(trial.parameters(), new SplittableRandom(Seeds.derive(seed, 0)));
    Rgba background = Objects.requireNonNullElse(problem.background(), Rgba.BLACK);
    Flame drawn =
        trial
            .origin()
            .source(Flame.class)
            .map(
                parent -> parent.withLayers(parent.layers().stream().map(random::mutated).toList()))
            .orElseGet(
                () ->
                    new Flame(problem.aspect(), 1, background, List.of(random.fresh(background))));
    List<Layer> layers = new ArrayList<>();
    Affine framing = Affine.IDENTITY;
    for (Layer layer : drawn.layers()) {
      AttractorStats stats = new AttractorStats(layer, Seeds.derive(seed, 1));
      attractors.add(stats);
      // Layers that are summed belong together, and must stay in line.
      if (!(layer.tone() instanceof Tone.Summed)) {
        framing = stats.framing(drawn.aspect());
      }
      Layer framed = layer.withCamera(framing.after(layer.camera()));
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
            layers,
            drawn.hints());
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
  public Flame result() {
    return flame;
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    Size size = Size.withLongerSide(recipe.size(), flame.aspect());
    Picture picture =
        backend
            .draw(flame, size.times(recipe.supersample()), recipe.samples(), recipe.seed())
            .resized(size);
    double loss;
    if (attractors.stream().anyMatch(AttractorStats::explodes)) {
      loss = Interest.EXPLODING;
    } else if (attractors.stream().allMatch(AttractorStats::isSpeck)) {
      loss = Interest.COLLAPSED;
    } else {
      loss = Interest.of(picture, flame.background()).loss();
    }
    return Scores.of(loss, picture);
  }

  @Override
  public void close() {}
}
