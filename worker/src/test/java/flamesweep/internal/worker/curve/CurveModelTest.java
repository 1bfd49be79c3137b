package flamesweep.internal.worker.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Crossings;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.flame.curve.Flip;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.curve.CurveDrawing;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.reference.ReferenceBackend;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveModelTest {
  private static final Origin FRESH = new Origin.Fresh();
  private static final Problem SQUARE = problem(Figure.square(null));
  private static final Curve KOCH =
      new Curve(
          2.5,
          Rgba.opaque(1, 1, 0.9),
          Rgba.opaque(0.1, 0.2, 0.5),
          new Point(-0.9, 0.26),
          new Point(0.9, 0.26),
          BaseShape.KOCH,
          4,
          0.02,
          0);
  private static final Problem KOCH_PICTURE =
      problem(CurveDrawing.picture(KOCH, new Size(400, 160)));

  private static Problem problem(Picture target) {
    return new Problem("curve", target, null, null, ScoreRecipe.of(50));
  }

  private static Trial trial(Problem problem, long seed, Map<String, ?> values, Origin origin) {
    return new Trial(
        0,
        new CurveModel().complete(Parameters.of(values).with(Model.SEED, seed), problem, origin),
        origin);
  }

  private static Outcome run(
      Problem problem, Trial trial, byte @Nullable [] checkpoint, int until) {
    return SliceRunner.run(
        problem,
        new Slice(trial, checkpoint, until, Slice.Scoring.FULL),
        Backends.cpu(),
        () -> false);
  }

  private static Curve curveAfter(int steps, Problem problem, Trial trial) {
    return CurveJson.read(((Outcome.Scored) run(problem, trial, null, steps)).flame());
  }

  private static Curve trained(Problem problem, Trial trial) {
    return curveAfter(Model.steps(trial.parameters()), problem, trial);
  }

  private static double distanceFromKoch(Curve curve) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> curve.base().points().get(i).distanceTo(BaseShape.KOCH.points().get(i)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aPerturbedKochCurveReturnsToKoch(long seed) {
    Trial trial =
        trial(
            KOCH_PICTURE,
            seed,
            Map.of("init", "koch", "noise", 0.06, "sigma", 1.0, "penalty", 0.0),
            FRESH);
    Curve curve = trained(KOCH_PICTURE, trial);
    assertThat(distanceFromKoch(curveAfter(0, KOCH_PICTURE, trial))).isGreaterThan(0.03);
    assertThat(distanceFromKoch(curve)).isLessThan(0.003);
  }

  /** Over several seeds, since each ends in a local optimum of its own. */
  @Test
  void thePenaltyHalvesTheCrossingsAndKeepsTheCoverage() {
    List<Curve> free = squareFillers(Map.of("points", 6L, "penalty", 0.0));
    List<Curve> penalized = squareFillers(Map.of("points", 6L));
    assertThat(crossings(free)).isGreaterThan(100);
    assertThat(crossings(penalized)).isLessThan(crossings(free) / 2);
    assertThat(penalized.stream().mapToDouble(CurveModelTest::coverage).sum())
        .isGreaterThan(0.9 * free.stream().mapToDouble(CurveModelTest::coverage).sum());
  }

  private static List<Curve> squareFillers(Map<String, ?> values) {
    return IntStream.rangeClosed(1, 5)
        .mapToObj(seed -> trained(SQUARE, trial(SQUARE, seed, values, FRESH)))
        .toList();
  }

  private static long crossings(List<Curve> curves) {
    return curves.stream().mapToLong(Crossings::of).sum();
  }

  /** The mean ink inside the square. */
  private static double coverage(Curve curve) {
    Size size = new Size(200, 200);
    float[] square = Figure.square(null).resized(size).rgb();
    float[] drawn = CurveDrawing.picture(curve, size).rgb();
    return IntStream.range(0, drawn.length)
        .filter(i -> square[i] > 0.5)
        .mapToDouble(i -> drawn[i])
        .average()
        .orElseThrow();
  }

  @Test
  void aPausedTrialGoesOnWithTheSameBits() {
    Trial trial = trial(SQUARE, 7, Map.of("steps", 30L, "flips", "random"), FRESH);
    Outcome.Scored whole = (Outcome.Scored) run(SQUARE, trial, null, 30);
    Outcome.Scored resumed =
        (Outcome.Scored)
            run(SQUARE, trial, ((Outcome.Scored) run(SQUARE, trial, null, 11)).checkpoint(), 30);
    assertThat(resumed.flame()).isEqualTo(whole.flame());
    assertThat(resumed.score().loss()).isEqualTo(whole.score().loss());
    assertThat(resumed.curve().losses()).isEqualTo(whole.curve().losses());
  }

  @Test
  void theRowNamesThePlainProcessorWhateverTheBackend() {
    assertThat(run(SQUARE, trial(SQUARE, 1, Map.of(), FRESH), null, 1).cost().device())
        .isEqualTo(new ReferenceBackend().device())
        .isNotEqualTo(Backends.cpu().device());
  }

  @Test
  void coloursAndEndsComeFromTheTarget() {
    Curve curve = curveAfter(0, KOCH_PICTURE, trial(KOCH_PICTURE, 1, Map.of("sigma", 1.0), FRESH));
    assertThat(curve.background().toArray())
        .containsExactly(KOCH.background().toArray(), within(0.01));
    assertThat(curve.ink().toArray()).containsExactly(KOCH.ink().toArray(), within(0.05));
    assertThat(curve.from().distanceTo(KOCH.from())).isLessThan(0.005);
    assertThat(curve.to().distanceTo(KOCH.to())).isLessThan(0.005);
  }

  @Test
  void aBlankTargetOfOnePixelIsFitted() {
    Problem blank = problem(Picture.filled(new Size(1, 1), Rgba.WHITE));
    assertThat(curveAfter(3, blank, trial(blank, 1, Map.of(), FRESH)).ink()).isEqualTo(Rgba.BLACK);
  }

  @Test
  void flipsAreDealtAndEndsCanBeGiven() {
    Curve curve =
        curveAfter(
            0,
            SQUARE,
            trial(SQUARE, 1, Map.of("flips", "keep + Both", "ends", "-0.5 0, 0.5 0.25"), FRESH));
    assertThat(curve.base().flips()).containsExactly(Flip.REFLECT, Flip.BOTH, Flip.REFLECT);
    assertThat(List.of(curve.from(), curve.to()))
        .containsExactly(new Point(-0.5, 0), new Point(0.5, 0.25));
  }

  @Test
  void aStartingCurveIsKeptAndAParentIsMutated() {

    Curve started =
        curveAfter(0, SQUARE, trial(SQUARE, 1, Map.of("points", 9L), new Origin.Given(KOCH)));
    assertThat(distanceFromKoch(started)).isLessThan(1e-6);
    assertThat(started.from()).isEqualTo(KOCH.from());
    Origin bred = new Origin.Bred(List.of(new Origin.Parent(0, KOCH)), null);
    assertThat(distanceFromKoch(curveAfter(0, SQUARE, trial(SQUARE, 1, Map.of(), bred))))
        .isBetween(0.005, 0.2);
  }

  @Test
  void aRunawayCurveDiverges() {
    assertThat(run(SQUARE, trial(SQUARE, 1, Map.of("learning_rate", 1000.0), FRESH), null, 20))
        .isInstanceOf(Outcome.Diverged.class);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> trial(SQUARE, 1, Map.of("points", 9L, "depth", 6L), FRESH))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1,000,000 segments")
        .hasMessageContaining("depth of 5 or less");
    assertThatThrownBy(() -> FlipPlan.parse("plain+reflekt"))
        .hasMessageContaining("Did you mean 'reflect'");
    assertThatThrownBy(() -> Ends.check("botom")).hasMessageContaining("Did you mean 'bottom'");
    assertThatThrownBy(() -> Ends.check("0 0 0 0")).hasMessageContaining("one point");
    assertThatThrownBy(() -> Ends.check("10 300 390 300")).hasMessageContaining("from -1 to 1");
  }
}
