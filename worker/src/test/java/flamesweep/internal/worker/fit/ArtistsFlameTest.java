package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.trial.Trials.BACKEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.flam3.Flam3Files;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Training flames of a palette and flam3's tone. */
class ArtistsFlameTest {
  private static final Flame ARTISTS =
      Flam3Files.open(
              """
              <flame size="300 200" center="0.1 0" scale="70" rotate="20" brightness="5" gamma="2.5" vibrancy="0.9" highlight_power="0.5">
                <xform weight="1" color="0.1" linear="1" coefs="0.55 0.1 -0.1 0.5 -0.7 -0.6" chaos="0.3 1 2"/>
                <xform weight="0.7" color="0.5" color_speed="0.7" linear="0.8" swirl="0.2" coefs="0.45 -0.2 0.1 0.55 0.7 -0.4"/>
                <xform weight="1.2" color="0.9" linear="1" coefs="-0.5 0.05 0.15 0.5 0 0.7" opacity="0.9" chaos="1 1 0.5"/>
                <finalxform color="0.3" color_speed="0.1" spherical="3" coefs="1 0 0 1 1.9 0.3" post="1 0 0 1 -1.7 0"/>
                <color index="0" rgb="255 40 10"/><color index="128" rgb="255 230 60"/><color index="255" rgb="20 90 255"/>
              </flame>
              """,
              null,
              false)
          .flame();

  private static final Problem OWN_RENDER =
      new Problem(
          Models.DEFAULT,
          BACKEND.draw(ARTISTS, new Size(96, 64), 3_000_000, 7),
          null,
          Rgba.BLACK,
          ScoreRecipe.of(48, 1_000_000));

  private static Outcome.Scored run(Origin origin, Object... settings) {
    return (Outcome.Scored) Trials.run(OWN_RENDER, Trials.trial(origin, settings));
  }

  @Test
  void withNoStepsTheTrialIsTheArtistsFlame() {
    Outcome.Scored trial = run(new Origin.Given(ARTISTS), "steps", 0L);
    assertThat(FlameJson.read(trial.flame())).isEqualTo(ARTISTS.withToneSize(96));
    assertThat(trial.score().psnr()).isGreaterThan(40);
    assertThat(Trials.trial(new Origin.Given(ARTISTS)).parameters().values())
        .containsEntry("coloring", "palette");
  }

  @Test
  void inAFrameOfAnotherShapeItIsAsBright() {
    Picture wide = BACKEND.draw(ARTISTS, new Size(48, 32), 1_000_000, 1);
    Picture square = BACKEND.draw(ARTISTS.withAspect(1), new Size(48, 48), 1_000_000, 1);
    assertThat(Arrays.copyOfRange(square.rgb(), 3 * 48 * 8, 3 * 48 * 40))
        .containsExactly(wide.rgb(), within(0.01f));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void perturbedAndFittedToItsOwnRenderItReturns(long seed) {
    Origin perturbed = new Origin.Given(perturbed(seed));
    double before = run(perturbed, "steps", 0L).score().loss();
    double after =
        run(
                perturbed,
                "steps",
                200L,
                "resolution",
                48L,
                "start_resolution",
                24L,
                "samples",
                60_000L)
            .score()
            .loss();
    assertThat(after).isLessThan(before / 5);
  }

  /** In its geometry, its colours and its tone. */
  private static Flame perturbed(long seed) {
    FlameLayout layout = FlameLayout.of(ARTISTS);
    LayerLayout layer = layout.layers().getFirst();
    float[] values = layout.floats();
    SplittableRandom random = new SplittableRandom(seed);
    for (int g = 0; g < layer.generatorsAndFinals(); g++) {
      for (int i = 0; i < 6; i++) {
        values[layer.generatorAt()[g] + LayerLayout.AFFINE + i] += random.nextFloat(-0.06f, 0.06f);
      }
      values[layer.generatorAt()[g] + LayerLayout.COLOR] += random.nextFloat(-0.1f, 0.1f);
    }
    values[layer.toneAt() + LayerLayout.BRIGHTNESS] *= 0.7f;
    values[layer.toneAt() + LayerLayout.GAMMA] *= 1.2f;
    for (int slot = 0; slot < Palette.SIZE; slot++) {
      values[layer.paletteAt() + 4 * slot + 1] *= 0.7f;
    }
    return layout.with(values);
  }

  @Test
  void freedomHoldsTrialsAndTheirChildrenNearTheStart() {
    Flame start = perturbed(1);
    assertThat(furthest(start, fitted(new Origin.Given(start), 0))).isZero();
    assertThat(furthest(start, fitted(new Origin.Given(start), 1))).isGreaterThan(0.05);
    Flame held = fitted(new Origin.Given(start), 0.02);
    assertThat(furthest(start, held)).isBetween(0.005, 0.0103);
    Flame child = fitted(new Origin.Bred(List.of(new Origin.Parent(0, held)), start), 0.02);
    assertThat(child).isNotEqualTo(held);
    assertThat(furthest(start, child)).isBetween(0.005, 0.0103);
  }

  private static Flame fitted(Origin origin, double freedom) {
    return FlameJson.read(run(origin, "freedom", freedom).flame());
  }

  /**
   * The most that a generator's or the palette's number has moved. Weights and tone move by ratios.
   */
  private static double furthest(Flame start, Flame end) {
    LayerLayout layer = FlameLayout.of(start).layers().getFirst();
    double[] before = FlameLayout.of(start).doubles();
    double[] after = FlameLayout.of(end).doubles();
    return IntStream.concat(
            IntStream.range(0, layer.generatorsAndFinals())
                .flatMap(
                    g ->
                        IntStream.range(0, LayerLayout.WEIGHT)
                            .map(i -> layer.generatorAt()[g] + i)),
            IntStream.range(layer.paletteAt(), layer.end()))
        .mapToDouble(i -> Math.abs(after[i] - before[i]))
        .max()
        .orElseThrow();
  }

  @Test
  void aChildKeepsItsParentsKindOfFlame() {
    Flame child =
        fitted(
            new Origin.Bred(
                List.of(new Origin.Parent(0, ARTISTS), new Origin.Parent(1, perturbed(1))), null),
            1);
    assertThat(child.layers().getFirst().finals()).hasSize(1);
    assertThat(child.layers().getFirst().generators().getFirst().chaos())
        .containsExactly(0.3, 1.0, 2.0);
  }

  @Test
  void aFreshTrialWithAPaletteExportsAsOneFlameOfOrdinaryTone() {
    Flame fitted = Trials.flame(Trials.fresh("coloring", "palette", "generators", 12L));
    List<String> notes = new ArrayList<>();
    Flam3Files.Opened back =
        Flam3Files.open(Flam3Export.write(fitted, notes::add, _ -> {}), null, false);
    assertThat(notes).isEmpty();
    assertThat(back.notes()).isEmpty();
    Tone.Flam3 tone = (Tone.Flam3) back.flame().layers().getFirst().tone();
    assertThat(tone.gamma()).isBetween(1.0, 6.0);
    assertThat(tone.brightness()).isBetween(1.0, 16.0);
    Size size = new Size(36, 24);
    assertThat(
            BACKEND
                .draw(back.flame(), size, 1_000_000, 1)
                .meanSquaredError(BACKEND.draw(fitted, size, 1_000_000, 2)))
        .isLessThan(1e-4);
  }
}
