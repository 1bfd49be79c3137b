package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.FREEZE;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Problem;
import java.util.List;
import java.util.random.RandomGenerator;

/** Makes a child's start from its parents. What is frozen stays the first parent's. */
final class Breeding {
  private static final double MOST_RESTARTED = 0.15;

  private final Restarts restarts;
  private final Frozen frozen;
  private final RandomGenerator random;

  Breeding(Problem problem, Parameters parameters, Backend backend, RandomGenerator random) {
    this.restarts = new Restarts(problem, parameters, backend, random);
    this.frozen = Frozen.parse(parameters.text(FREEZE));
    this.random = random;
  }

  Flame child(List<Flame> parents) {
    Flame child = parents.getFirst();
    for (Flame other : parents.subList(1, parents.size())) {
      child = withLayerOf(child, other);
    }

    int generators = child.layers().stream().mapToInt(layer -> layer.generators().size()).sum();
    int count = random.nextInt(1 + (int) Math.round(generators * MOST_RESTARTED));
    return restarts.apply(count == 0 || random.nextBoolean() ? withOneTurned(child) : child, count);
  }

  /**
   * Only a layer of as many generators and the same kind of tone is taken, so that the child's row
   * stays true.
   */
  private Flame withLayerOf(Flame flame, Flame other) {
    int at = random.nextInt(flame.layers().size());
    if (flame.layers().size() == 1
        || at >= other.layers().size()
        || !frozen.isFree(at)
        || other.layers().get(at).tone().getClass() != flame.layers().get(at).tone().getClass()
        || other.layers().get(at).generators().size()
            != flame.layers().get(at).generators().size()) {
      return flame;
    }
    return flame.withLayer(at, other.layers().get(at));
  }

  /** Descent cannot turn a generator far, or flip it, without passing through worse pictures. */
  private Flame withOneTurned(Flame flame) {
    int at = random.nextInt(flame.layers().size());
    if (frozen.holdsGeometry(at)) {
      return flame;
    }
    Layer layer = flame.layers().get(at);
    int g = random.nextInt(layer.generators().size());
    Generator old = layer.generators().get(g);
    return flame.withGenerator(
        at,
        g,
        old.withAffine(
            old.affine()
                .after(
                    restarts.placerFor(layer).map(Placer::turnInPlace).orElse(Affine.IDENTITY))));
  }
}
