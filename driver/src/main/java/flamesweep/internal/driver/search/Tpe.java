package flamesweep.internal.driver.search;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.worker.settings.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tree-structured Parzen estimator (Bergstra and others, 2011). It draws points near the best
 * trials, and proposes the one that is likeliest among the best against the rest.
 */
final class Tpe implements ProposalSource {
  private static final int FEWEST_RESULTS = 8;
  private static final double GOOD_SHARE = 0.15;
  private static final int DRAWS = 16;

  private final Space space;
  private final Map<String, Dimension> swept;
  private final Parzen good;
  private final Parzen rest;

  Tpe(Space space, History history) {
    this.space = space;
    this.swept = space.swept();
    List<Result> best = history.best();
    List<Result> top =
        best.subList(0, (int) Math.min(best.size(), Math.ceil(GOOD_SHARE * history.count())));
    Set<Long> topTrials = top.stream().map(Result::trial).collect(Collectors.toSet());
    good = fit(top.stream().map(Result::parameters));
    rest =
        fit(
            history.recent().stream()
                .filter(result -> !topTrials.contains(result.trial()))
                .map(History.Tried::parameters));
  }

  static boolean knowsEnough(History history) {
    return history.count() >= FEWEST_RESULTS;
  }

  private Parzen fit(Stream<Parameters> trials) {
    return new Parzen(List.copyOf(swept.values()), trials.map(this::point).toList());
  }

  private double[] point(Parameters parameters) {
    return swept.entrySet().stream()
        .mapToDouble(axis -> Axes.position(axis.getValue(), parameters.values().get(axis.getKey())))
        .toArray();
  }

  @Override
  public Optional<Proposal> draw(RandomGenerator random) {
    // The seed is drawn evenly and never modelled: a good seed says nothing of its neighbours.
    Parameters chosen = space.draw(random);
    double bestRatio = 0;
    for (int i = 0; i < DRAWS && !swept.isEmpty(); i++) {
      double[] point = good.sample(random);
      double ratio = good.density(point) / rest.density(point);
      if (ratio > bestRatio) {
        bestRatio = ratio;
        int axis = 0;
        for (Map.Entry<String, Dimension> entry : swept.entrySet()) {
          chosen = chosen.with(entry.getKey(), Axes.at(entry.getValue(), point[axis++]));
        }
      }
    }
    return Optional.of(Proposal.fresh(chosen));
  }
}
