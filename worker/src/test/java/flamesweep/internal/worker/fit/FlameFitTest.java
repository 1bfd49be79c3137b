package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.trial.Trials.flame;
import static flamesweep.internal.worker.trial.Trials.fresh;
import static flamesweep.internal.worker.trial.Trials.scored;
import static flamesweep.internal.worker.trial.Trials.trial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Watcher;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Scores;
import flamesweep.internal.worker.trial.Trial;
import flamesweep.internal.worker.trial.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FlameFitTest {
  private static final int PINNED_SEEDS = 32;

  /** Noise of 1e-7 in the target moves the mean of that many seeds by up to 3%. */
  private static final Percentage PIN_TOLERANCE = Percentage.withPercentage(5);

  static Stream<List<Object>> ways() {
    return Stream.of(
        List.of(),
        List.of("objective", "pyramid"),
        List.of("objective", "ssim"),
        List.of("objective", "blurred"),
        List.of("coloring", "palette", "variations", "linear+swirl"),
        List.of("freedom", 0.3),
        List.of("init", "random"),
        List.of("order", "fixed"),
        List.of("white", "max"),
        List.of("variations", "spherical+swirl", "post", false),
        List.of("variations", "any"),
        List.of("character", 1.0),
        List.of("supersample", 1L, "noise", 1.0),
        List.of(
            "optimizer",
            "sgd",
            "schedule",
            "constant",
            "learning_rate",
            0.3,
            "final_rate",
            0.03,
            "color_rate",
            300.0));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void everyWayOfTrainingLowersTheLoss(List<Object> settings) {
    Trial trial = fresh(settings.toArray());
    Trial untrained = new Trial(0, trial.parameters().with("steps", 0L), trial.origin());
    assertThat(scored(trial).score().loss()).isLessThan(0.8 * scored(untrained).score().loss());
  }

  static Stream<Arguments> pinnedLosses() {
    return Stream.of(
        arguments(0.0248, List.of("layers", 1L)),
        arguments(0.0142, List.of("layers", 4L)),
        arguments(0.0336, List.of("variations", "spherical+swirl", "post", false)),
        arguments(0.0170, List.of("variations", "linear+handkerchief / disc+heart")),
        arguments(0.0167, List.of("objective", "pyramid")),
        arguments(0.0177, List.of("objective", "ssim")),
        arguments(0.0278, List.of("character", 1.0)),
        arguments(0.0529, papersSettings()));
  }

  /** As in docs/model.md, with a tenth of its rates, which are unstable on so few pixels. */
  private static List<Object> papersSettings() {
    return Stream.<List<Object>>of(
            List.of("init", "random", "order", "fixed", "white", "max", "post", false),
            List.of("optimizer", "sgd", "schedule", "constant", "clip", 0.0),
            List.of("start_resolution", 36L, "supersample", 1L, "color_steps", 3L),
            List.of("learning_rate", 0.9, "final_rate", 0.015, "beta_rate", 0.075),
            List.of("color_rate", 300.0, "probability_rate", 0.0, "variation_rate", 0.0))
        .flatMap(List::stream)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pinnedLosses")
  void seededFitsReachTheirPinnedLoss(double pinned, List<Object> settings) {
    assertThat(typicalLoss(Trials.problem(), settings)).isCloseTo(pinned, PIN_TOLERANCE);
  }

  @Test
  void seededFitsWithAMaskReachTheirPinnedLoss() {
    Picture mask = new Picture(new Size(2, 1), new float[] {1, 1, 1, 0.2f, 0.2f, 0.2f});
    Problem masked = new Problem(Models.DEFAULT, Trials.target(), mask, null, ScoreRecipe.of(36));
    assertThat(typicalLoss(masked, List.of())).isCloseTo(0.0154, PIN_TOLERANCE);
  }

  /** The geometric mean over seeds, since one fit's loss is chaotic in its last bits. */
  private static double typicalLoss(Problem problem, List<Object> settings) {
    return Math.exp(
        LongStream.rangeClosed(1, PINNED_SEEDS)
            .parallel()
            .mapToObj(
                seed -> fresh(Stream.concat(settings.stream(), Stream.of("seed", seed)).toArray()))
            .mapToDouble(trial -> ((Outcome.Scored) Trials.run(problem, trial)).score().loss())
            .map(Math::log)
            .average()
            .orElseThrow());
  }

  @Test
  void theStartFromTheTargetBeatsARandomOne() {
    assertThat(scored(fresh()).score().loss())
        .isLessThan(0.8 * scored(fresh("init", "random")).score().loss());
  }

  @Test
  void aLongerFinishEndsCloser() {
    assertThat(scored(fresh("finish", 0.5)).score().loss())
        .isLessThan(scored(fresh()).score().loss());
  }

  @Test
  void noFinishIsNoSupersampling() {
    // As many samples for each pixel that is toned.
    assertThat(scored(fresh("finish", 0.0, "samples", 8000L)).flame())
        .isEqualTo(scored(fresh("supersample", 1L, "samples", 2000L)).flame());
  }

  @Test
  void whatIsDrawnIsWhatWasScored() {
    Outcome.Scored trial = scored(fresh());
    Scene scene = Scenes.open(trial.flame());
    RenderSettings settings =
        scene.defaults().withSize(Size.withLongerSide(400, scene.aspect())).withSamples(2_000_000);
    Picture print =
        new Renderer(Trials.BACKEND, 1, 1L << 29)
            .picture(scene, settings, Watcher.NONE)
            .orElseThrow();
    assertThat(Scores.compare(print, Trials.problem()).loss())
        .isCloseTo(trial.score().loss(), Percentage.withPercentage(20));
  }

  /** The disc has the colour of the ground, so only its alpha can tell the fit that it is there. */
  @Test
  void aTargetsAlphaIsFitted() {
    Size size = new Size(36, 24);
    Picture alpha = Picture.filled(size, Rgba.BLACK);
    for (int i = 0; i < alpha.rgb().length; i++) {
      alpha.rgb()[i] = Math.hypot(i / 3 % 36 - 10, Math.floorDiv(i, 3 * 36) - 12) < 7 ? 1 : 0;
    }
    Problem clear =
        new Problem(Models.DEFAULT, null, null, Rgba.BLACK, ScoreRecipe.of(36))
            .withTarget(new RgbaPicture(Picture.filled(size, Rgba.BLACK), alpha));
    Flame fitted =
        FlameJson.read(((Outcome.Scored) Trials.run(clear, fresh("steps", 150L))).flame());
    Picture onWhite =
        Trials.BACKEND
            .draw(fitted.withBackground(Rgba.WHITE), size.times(2), 500_000, 1)
            .resized(size);
    Map<Boolean, Double> meanAlphas =
        IntStream.range(0, alpha.rgb().length)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> alpha.rgb()[i] > 0,
                    Collectors.averagingDouble(i -> 1 - onWhite.rgb()[i])));
    assertThat(meanAlphas.get(true)).isGreaterThan(0.55);
    assertThat(meanAlphas.get(false)).isLessThan(0.1);
  }

  @Test
  void aFixedBackgroundStays() {
    Problem onBlack =
        new Problem(Models.DEFAULT, Trials.target(), null, Rgba.BLACK, ScoreRecipe.of(36));
    assertThat(FlameJson.read(((Outcome.Scored) Trials.run(onBlack, fresh())).flame()).background())
        .isEqualTo(Rgba.BLACK);
  }

  @Test
  void aMaskSpendsTheGeneratorsOnWhatItShows() {
    Picture leftHalf = new Picture(new Size(2, 1), new float[] {1, 1, 1, 0, 0, 0});
    Problem masked =
        new Problem(Models.DEFAULT, Trials.target(), leftHalf, null, ScoreRecipe.of(36));
    ToDoubleFunction<Double> loss =
        weight ->
            ((Outcome.Scored) Trials.run(masked, fresh("layers", 1L, "mask_weight", weight)))
                .score()
                .loss();
    assertThat(loss.applyAsDouble(1.0)).isLessThan(0.8 * loss.applyAsDouble(0.0));
  }

  @Test
  void whatIsFrozenStaysAndTheRestLearns() {
    Flame start = flame(fresh("steps", 10L));
    Origin given = new Origin.Given(start);
    Flame recolored = flame(trial(given, "freeze", "geometry"));
    assertThat(each(recolored, Generator::affine)).isEqualTo(each(start, Generator::affine));
    assertThat(each(recolored, Generator::color)).isNotEqualTo(each(start, Generator::color));
    Flame reshaped = flame(trial(given, "freeze", "colors"));
    assertThat(each(reshaped, Generator::color)).isEqualTo(each(start, Generator::color));
    assertThat(each(reshaped, Generator::affine)).isNotEqualTo(each(start, Generator::affine));
    Flame child = flame(trial(bred(start, flame(fresh("seed", 9L))), "freeze", "layer 1"));
    assertThat(child.layers().getFirst()).isEqualTo(start.layers().getFirst());
    assertThat(child.layers().getLast()).isNotEqualTo(start.layers().getLast());
  }

  @Test
  void aRowTellsTheStartingFlamesSizes() {
    Origin given = new Origin.Given(flame(fresh("layers", 1L, "generators", 5L, "steps", 0L)));
    assertThat(trial(given).parameters().values())
        .containsEntry("layers", 1L)
        .containsEntry("generators", 5L);
    assertThatThrownBy(() -> trial(given, "freeze", "layer 2"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("layer 2, but the flame has only 1");
  }

  @Test
  void childrenTakeLayersFromBothParents() {
    Flame first = flame(fresh("steps", 0L));
    Flame second = flame(fresh("steps", 0L, "seed", 2L, "exposure", 50.0));
    Flame child = flame(trial(bred(first, second), "steps", 0L));
    assertThat(child.layers())
        .extracting(layer -> ((Tone.Curve) layer.tone()).exposure())
        .containsExactlyInAnyOrder(80.0, 50.0);
  }

  @Test
  void aRestartMovesTheIdleGeneratorToWhatIsMissing() {
    Flame fitted = flame(fresh("layers", 1L));
    List<Generator> generators = new ArrayList<>(fitted.layers().getFirst().generators());
    generators.removeIf(
        generator -> generator.color() instanceof Rgba color && color.blue() > 2 * color.red());
    generators.add(
        new Generator(
            0.01,
            new Affine(0.01, 0, 0, 0, 0.01, -0.6),
            List.of(Term.of(Variation.LINEAR, 1)),
            null,
            new Rgba(0, 1, 0, 1)));
    Flame lacking =
        fitted.withLayers(List.of(fitted.layers().getFirst().withGenerators(generators)));
    Flame moved =
        new Restarts(
                Trials.problem(), fresh().parameters(), Trials.BACKEND, new SplittableRandom(1))
            .apply(lacking, 1);
    assertThat(each(moved, generator -> (Rgba) generator.color()))
        .hasSameSizeAs(generators)
        .anyMatch(color -> color.blue() > 2 * color.red() && color.blue() > 0.5);
  }

  private static Origin bred(Flame... parents) {
    return new Origin.Bred(
        Stream.of(parents).map(flame -> new Origin.Parent(0, flame)).toList(), null);
  }

  private static <T> List<T> each(Flame flame, Function<Generator, T> part) {
    return flame.layers().stream().flatMap(layer -> layer.generators().stream()).map(part).toList();
  }
}
