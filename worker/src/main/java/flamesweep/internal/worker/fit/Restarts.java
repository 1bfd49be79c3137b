package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.FREEZE;
import static flamesweep.internal.worker.fit.FlameSettings.SAMPLES;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Moves the generators that do least for the picture to where its error is largest. */
final class Restarts {
  private static final int SAMPLES = 20_000;
  private static final int CANDIDATES_EACH = 6;
  private static final int PATCHES = 24;
  private static final double FOCUS = 2;

  private record Place(int layer, int generator) {}

  private final ResidualMap residuals;
  private final Backend backend;
  private final RandomGenerator random;
  private final Frozen frozen;
  private final Parameters parameters;
  private final long seed;

  Restarts(Problem problem, Parameters parameters, Backend backend, RandomGenerator random) {
    this.residuals = new ResidualMap(problem, parameters);
    this.frozen = Frozen.parse(parameters.text(FREEZE));
    this.parameters = parameters;
    this.backend = backend;
    this.random = random;
    seed = random.nextLong();
  }

  /** A flame of the same structure, with up to {@code count} generators moved. */
  Flame apply(Flame flame, int count) {
    List<Place> idle = leastUseful(flame, count);
    List<Patch> patches =
        new ArrayList<>(
            residuals.patches(
                draw(flame),
                Math.max(
                    idle.size(),
                    Math.min(PATCHES, 2 * flame.layers().getFirst().generators().size())),
                FOCUS,
                random));
    patches.sort(Comparator.comparingDouble(Patch::mass).reversed());
    Flame moved = flame;
    for (int i = 0; i < idle.size(); i++) {
      moved = move(moved, idle.get(i), patches.get(i));
    }
    return moved;
  }

  private List<Place> leastUseful(Flame flame, int count) {
    List<Place> places = new ArrayList<>();
    for (int layer = 0; layer < flame.layers().size(); layer++) {
      List<Generator> generators = flame.layers().get(layer).generators();
      for (int g = 0; frozen.isFree(layer) && g < generators.size(); g++) {
        if (generators.get(g).terms().size() == 1) {
          places.add(new Place(layer, g));
        }
      }
    }
    Collections.shuffle(places, random);
    return places.stream()
        .limit((long) CANDIDATES_EACH * count)
        .map(place -> Map.entry(place, errorWithout(flame, place)))
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** It is made transparent, not removed: the samples, and so their noise, stay the same. */
  private double errorWithout(Flame flame, Place place) {
    Generator shown = flame.layers().get(place.layer).generators().get(place.generator);
    Generator hidden =
        shown.color() instanceof Rgba color
            ? shown.withColor(new Rgba(color.red(), color.green(), color.blue(), 0))
            : shown.withOpacity(0);
    return Arrays.stream(
            residuals.errors(draw(flame.withGenerator(place.layer, place.generator, hidden))))
        .sum();
  }

  private Flame move(Flame flame, Place place, Patch patch) {
    Layer layer = flame.layers().get(place.layer);
    Generator old = layer.generators().get(place.generator);
    return placerFor(layer)
        .map(
            placer ->
                placer.onto(
                    patch.mapped(layer.camera().inverse()),
                    old.terms().getFirst().variation(),
                    old.post() != null,
                    old.weight()))
        .map(
            placed ->
                old.withMap(placed.affine(), placed.terms(), placed.post())
                    .withColor(old.color() instanceof Rgba ? placed.color() : old.color()))
        .map(moved -> flame.withGenerator(place.layer, place.generator, moved))
        .orElse(flame);
  }

  /**
   * Absent for a layer that has left the frame, is flattened to a line, or is seen through final
   * generators.
   */
  Optional<Placer> placerFor(Layer layer) {
    Histogram histogram = new Histogram(residuals.size().width(), residuals.size().height());
    backend.plot(layer, Viewport.whole(residuals.size()), SAMPLES, seed, histogram);
    return residuals
        .extent(histogram)
        .filter(_ -> Math.abs(layer.camera().determinant()) > 1e-4 && layer.finals().isEmpty())
        .map(extent -> new Placer(extent.toUnit().after(layer.camera()), random, parameters));
  }

  private Picture draw(Flame flame) {
    return backend.draw(flame, residuals.size(), SAMPLES, seed);
  }
}
