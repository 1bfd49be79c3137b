package flamesweep.internal.worker.motif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.flam3.Flam3Files;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.pixels.GaussianBlur;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import flamesweep.internal.worker.trial.Trials;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotifFitTest {
  private static final Model MODEL = Models.named(Models.DEFAULT);
  private static final Size SIZE = new Size(72, 48);
  private static final ScoreRecipe RECIPE =
      ScoreRecipe.of(36).withMeasure(ScoreRecipe.Measure.LIKENESS);

  /** A red disc and a blue bar on pale paper. */
  private static final Problem PAPER =
      new Problem(Models.DEFAULT, Trials.target(), null, null, RECIPE);

  /** The same on black. */
  private static final Problem NIGHT =
      new Problem(
          Models.DEFAULT,
          Colors.picture(
              SIZE,
              i ->
                  Colors.least(Colors.at(Trials.target(), i)) > 0.5
                      ? new double[3]
                      : Colors.at(Trials.target(), i)),
          null,
          null,
          RECIPE);

  private static final Flame ARTISTS =
      Flam3Files.open(
              """
              <flame size="300 200" scale="70">
                <xform weight="1" color="0" spherical="1" coefs="0 1 -1 0 1 0"/>
                <xform weight="1" color="1" linear="1" coefs="0.6 0.2 -0.2 0.6 -0.4 0.3"/>
                <finalxform color_speed="0" eyefish="1" coefs="1 0 0 1 0 0"/>
                <color index="0" rgb="255 40 10"/><color index="255" rgb="20 90 255"/>
              </flame>
              """,
              null,
              false)
          .flame();

  private static final int DISC = 24 * 72 + 20;
  private static final int BAR = 24 * 72 + 53;

  private static Trial trial(Problem problem, Origin origin, Object... settings) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of("seed", 1L, "motif", "spiral", "copies", 30L, "steps", 40L, "character", 1.0));
    for (int i = 0; i < settings.length; i += 2) {
      values.put((String) settings[i], settings[i + 1]);
    }
    return new Trial(0, MODEL.complete(Parameters.of(values), problem, origin), origin);
  }

  private static Outcome.Scored run(Problem problem, Origin origin, Object... settings) {
    Outcome outcome = Trials.run(problem, trial(problem, origin, settings));
    assertThat(outcome).isInstanceOf(Outcome.Scored.class);
    return (Outcome.Scored) outcome;
  }

  private static Outcome.Scored fresh(Problem problem, Object... settings) {
    return run(problem, new Origin.Fresh(), settings);
  }

  private static Flame flame(Outcome.Scored trial) {
    return FlameJson.read(trial.flame());
  }

  private static List<Copy> copies(Outcome.Scored trial) {
    return flame(trial).layers().getFirst().copies().list();
  }

  /** The mean colour around a pixel of the target. */
  private static double[] around(Outcome.Scored trial, int pixel) {
    return Colors.at(
        GaussianBlur.blurred(Trials.BACKEND.draw(flame(trial), SIZE, 200_000, 1), 3), pixel);
  }

  @ParameterizedTest
  @EnumSource(BuiltInMotif.class)
  void everyMotifFillsTheUnitDiscAndDiffersBySeed(BuiltInMotif family) {
    MotifPyramid pyramid = Motifs.pyramid(Motifs.builtIn(family, 5), Trials.BACKEND);
    double inDisc = 0;
    for (int at = pyramid.start(10); at < pyramid.start(11); at += MotifPyramid.POINT) {
      inDisc +=
          Math.hypot(pyramid.points()[at], pyramid.points()[at + 1]) < 1
              ? pyramid.points()[at + MotifPyramid.COLOR + 3]
              : 0;
    }
    assertThat(inDisc).isBetween(0.9, 0.995);
    assertThat(family.generators(5)).isNotEqualTo(family.generators(6));
  }

  @Test
  void aPosesGradientMatchesFiniteDifferences() {
    Pose pose = Pose.of(new Affine(0.3, 0.1, 0.2, 0.2, -0.15, -0.1));
    pose.set(Pose.COLOR, new double[] {1, 0.5, 0.2});
    Affine toPixels = new Affine(30, 0, 15, 0, 20, 10);
    float[] weights = {
      0.3f, -0.8f, 0.5f, 0.9f, 0.2f, -0.4f, 0, 0, 0.7f, -0.1f, 0.6f, -0.3f, 0.4f, 0.8f, -0.5f, 0
    };
    Supplier<float[]> copy =
        () -> {
          float[] numbers = new float[CopyLayout.LENGTH];
          CopyLayout.put(
              toPixels.after(pose.affine()),
              Rgba.opaque(0.2, 0.4, 1),
              Rgba.WHITE,
              100 * pose.mass(),
              numbers,
              0);
          return numbers;
        };
    double[] gradient = pose.gradient(copy.get(), weights, 0, toPixels);
    for (int i = 0; i < Pose.COLOR; i++) {
      pose.numbers[i] += 0.005;
      float[] above = copy.get();
      pose.numbers[i] -= 0.01;
      float[] below = copy.get();
      pose.numbers[i] += 0.005;
      double slope =
          IntStream.range(0, weights.length)
              .mapToDouble(k -> weights[k] * (above[k] - below[k]) / 0.01)
              .sum();
      assertThat(gradient[i]).isCloseTo(slope, within(0.01));
    }
  }

  @Test
  void lightOnBlackTakesThePicturesPlacesAndColours() {
    Outcome.Scored trial = fresh(NIGHT);
    assertThat(trial.score().loss())
        .isLessThan(0.1)
        .isLessThan(0.7 * fresh(NIGHT, "steps", 0L).score().loss());
    assertThat(around(trial, DISC)[0]).isGreaterThan(3 * around(trial, DISC)[2]);
    assertThat(around(trial, BAR)[2]).isGreaterThan(3 * around(trial, BAR)[0]);
    assertThat(copies(trial)).hasSize(30);
  }

  @Test
  void paperGetsInk() {
    Outcome.Scored trial = fresh(PAPER);
    assertThat(trial(PAPER, new Origin.Fresh()).parameters().values()).containsEntry("fit", "ink");
    assertThat(flame(trial).background().toHex()).isEqualTo(Rgba.opaque(0.9f, 0.9f, 0.8f).toHex());
    assertThat(trial.score().loss()).isLessThan(0.1);
  }

  @Test
  void aShapeBecomesFireOnBlackWhateverItsColours() {
    Outcome.Scored trial = fresh(PAPER, "fit", "shape");
    assertThat(trial.score().loss()).isLessThan(0.1);
    assertThat(around(trial, BAR)[0]).isGreaterThan(0.4).isGreaterThan(2 * around(trial, BAR)[2]);
    assertThat(Colors.peak(around(trial, 0))).isLessThan(0.15);
  }

  @Test
  void aPaletteChangesTheColoursAlone() {
    List<Copy> ice = copies(fresh(NIGHT, "palette", "ice", "steps", 6L));
    List<Copy> greens =
        copies(
            fresh(
                NIGHT.withFiles(Map.of("a.map", "0 200 0\n0 255 0\n")),
                "palette",
                "a.map",
                "steps",
                6L));
    assertThat(greens)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("from", "to")
        .isEqualTo(ice);
    assertThat(greens).allMatch(copy -> copy.to().red() == 0 && copy.to().green() > 0.7);
  }

  @Test
  void aMaskDrawsTheSmallCopies() {
    Picture left = Colors.picture(SIZE, i -> Colors.of(_ -> i % 72 < 36 ? 1 : 0));
    Picture right = Colors.picture(SIZE, i -> Colors.of(_ -> i % 72 < 36 ? 0 : 1));
    ToDoubleFunction<Picture> meanX =
        mask ->
            copies(fresh(NIGHT.withMask(mask))).stream()
                .skip(10)
                .mapToDouble(copy -> copy.affine().c())
                .average()
                .orElseThrow();
    assertThat(meanX.applyAsDouble(left)).isLessThan(meanX.applyAsDouble(right) - 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9, 21})
  void aResumedTrialHasTheBitsOfAnUnbrokenOne(int step) {
    Trial trial = trial(NIGHT, new Origin.Fresh(), "steps", 24L);
    Outcome.Paused paused =
        (Outcome.Paused)
            SliceRunner.run(
                NIGHT,
                new Slice(trial, null, step, Slice.Scoring.NONE),
                Trials.BACKEND,
                () -> false);
    Outcome.Scored resumed =
        (Outcome.Scored)
            SliceRunner.run(
                NIGHT,
                new Slice(trial, paused.checkpoint(), 24, Slice.Scoring.FULL),
                Trials.BACKEND,
                () -> false);
    assertThat(resumed.flame()).isEqualTo(fresh(NIGHT, "steps", 24L).flame());
  }

  @Test
  void aStartKeepsItsCopiesAndAChildItsMotif() {
    Outcome.Scored parent = fresh(NIGHT);
    Origin start = new Origin.Given(flame(parent));
    assertThat(flame(run(NIGHT, start, "motif", "none", "steps", 0L)).layers())
        .isEqualTo(flame(parent).layers());
    Outcome.Scored further = run(NIGHT, start, "copies", 0L, "steps", 1L);
    assertThat(copies(further)).hasSize(30);
    assertThat(further.score().loss()).isLessThan(0.8 * fresh(NIGHT, "steps", 1L).score().loss());
    assertThat(copies(further).getFirst().affine().toArray())
        .containsExactly(copies(parent).getFirst().affine().toArray(), within(0.2));
    Origin bred = new Origin.Bred(List.of(new Origin.Parent(0, flame(parent))), null);
    Outcome.Scored child = run(NIGHT, bred, "motif", "fern", "seed", 2L);
    assertThat(trial(NIGHT, bred, "motif", "fern").parameters().values())
        .containsEntry("motif", "spiral");
    assertThat(flame(child).layers().getFirst().generators())
        .isEqualTo(flame(parent).layers().getFirst().generators());
    assertThat(copies(child)).hasSize(30).isNotEqualTo(copies(parent));
  }

  @Test
  void anArtistsFlameIsFadedAndMayKeepItsPalette() {

    Problem problem = NIGHT.withFiles(Map.of("mine.json", ARTISTS.toJson()));
    assertThat(fresh(problem, "motif", "mine.json").score().loss()).isLessThan(0.15);
    Layer own =
        flame(fresh(problem, "motif", "mine.json", "palette", "motif", "steps", 2L))
            .layers()
            .getFirst();
    assertThat(own.coloring()).isEqualTo(ARTISTS.layers().getFirst().coloring());
    assertThat(own.copies().fade()).isPositive();
  }

  @Test
  void anyIsDecidedByTheSeedAndTheRowSaysWhich() {
    assertThat(
            LongStream.range(0, 12)
                .mapToObj(
                    seed ->
                        trial(NIGHT, new Origin.Fresh(), "motif", "any", "seed", seed)
                            .parameters()
                            .text(MotifSettings.MOTIF))
                .distinct())
        .hasSizeGreaterThan(4)
        .isSubsetOf(BuiltInMotif.words());
  }

  @Test
  void aBlankTargetOfAnyShapeGivesAFlame() {
    Problem blank =
        new Problem(
            Models.DEFAULT, Picture.filled(new Size(400, 1), Rgba.BLACK), null, null, RECIPE);
    assertThat(copies(fresh(blank, "steps", 3L))).hasSize(30);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> MotifName.check("spirall"))
        .hasMessageContaining("Did you mean 'spiral'?");
    assertThatThrownBy(() -> trial(NIGHT, new Origin.Fresh(), "palette", "motif"))
        .hasMessageContaining("is built in");
    assertThatThrownBy(() -> trial(NIGHT, new Origin.Given(ARTISTS)))
        .hasMessageContaining("The start has no copies");
    assertThatThrownBy(
            () ->
                Motifs.read(
                    "a.json",
                    ARTISTS
                        .withLayers(Collections.nCopies(2, ARTISTS.layers().getFirst()))
                        .toJson(),
                    false))
        .hasMessageContaining("2 layers");
  }
}
