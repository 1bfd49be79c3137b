package flamesweep.internal.worker.fit;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Trial;
import flamesweep.internal.worker.trial.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryVariationTrainsTest {
  private static final int STEPS = 80;

  /**
   * Every generator has the variation, and only generators learn, so nothing else can do its work.
   */
  @ParameterizedTest
  @EnumSource(Variation.class)
  void theLossFallsAndEachParameterMoves(Variation variation) {
    // A map with poles, such as secant2, does not find its way from every start.
    assertThat(LongStream.of(1, 2, 3).anyMatch(seed -> shareOfLossLeft(variation, seed) < 0.85))
        .isTrue();
  }

  private static double shareOfLossLeft(Variation variation, long seed) {
    Problem problem = Trials.problem();
    Trial trial =
        Trials.fresh(
            "variations",
            variation.flameName(),
            "seed",
            seed,
            "layers",
            1L,
            "steps",
            (long) STEPS,
            "resolution",
            18L,
            "variation_rate",
            0.01,
            "color_rate",
            0.0,
            "beta_rate",
            0.0,
            "final_rate",
            0.0);
    try (Fit fit = new FlameModel().open(problem, trial, null, Trials.BACKEND)) {
      List<Double> start = firstTerm(fit).parameters();
      double[] losses = IntStream.range(0, STEPS).mapToDouble(fit::step).toArray();
      List<Double> end = firstTerm(fit).parameters();
      for (int i = 0; i < start.size(); i++) {
        // fan2's y only says where its jumps are, so its gradient is 0.
        boolean moves = variation != Variation.FAN2 || i == 0;
        assertThat(Math.abs(end.get(i) - start.get(i)) > 1e-5)
            .as(variation.parameters().get(i))
            .isEqualTo(moves);
      }
      return Arrays.stream(losses, STEPS - 10, STEPS).average().orElseThrow() / losses[0];
    }
  }

  private static Term firstTerm(Fit fit) {
    return ((Flame) fit.result()).layers().getFirst().generators().getFirst().terms().getFirst();
  }
}
