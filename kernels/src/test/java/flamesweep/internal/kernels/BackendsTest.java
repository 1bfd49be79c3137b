package flamesweep.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.reference.ReferenceBackend;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackendsTest {
  private static final List<Backend> BACKENDS = List.of(new ReferenceBackend(), Backends.cpu());

  @ParameterizedTest
  @ValueSource(strings = {"linear24", "curved8", "layered"})
  void theVectorPathDrawsTheGoldenPictures(String name) throws IOException {
    Picture golden = Fixtures.goldenPicture(name);
    assertThat(
            Fixtures.decibels(
                Backends.cpu().draw(Fixtures.flame(name), golden.size(), 20_000_000, 1), golden))
        .isGreaterThan(43);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear24", "curved8", "layered"})
  void theReferenceDrawsTheGoldenPictures(String name) throws IOException {
    Picture golden = Fixtures.goldenPicture(name);
    assertThat(
            Fixtures.decibels(
                new ReferenceBackend().draw(Fixtures.flame(name), golden.size(), 8_000_000, 1),
                golden))
        .isGreaterThan(40);
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void theVectorPathDrawsEveryFeatureAsTheReferenceDoes(Feature feature) {
    Size size = new Size(30, 20);
    Picture expected = new ReferenceBackend().draw(feature.flame(), size, 400_000, 1);
    assertThat(
            Fixtures.decibels(Backends.cpu().draw(feature.flame(), size, 4_000_000, 1), expected))
        .isGreaterThan(40);
    assertThat(Fixtures.decibels(Picture.filled(size, feature.flame().background()), expected))
        .isLessThan(25);
  }

  @Property(tries = 30, seed = "1")
  void longChainsPlotExactlyTheSamplesAskedFor(
      @ForAll @IntRange(min = 1, max = 300_000) int samples,
      @ForAll boolean losesPoints,
      @ForAll long seed) {
    Layer layer = (losesPoints ? Feature.LOST_POINTS : Feature.CHAOS).flame().layers().getFirst();
    Histogram all = new Histogram(1, 1);
    Backends.cpu().plot(layer, new Viewport(1, 0, 1, 1e-7, 0.5, 0.5), samples, seed, all);
    assertThat(row(all, 0)[4]).isEqualTo(samples);
  }

  @Property(tries = 40, seed = "1")
  void plotsExactlyTheSamplesAskedFor(
      @ForAll @IntRange(min = 1, max = 300_000) int samples, @ForAll long seed) {
    Histogram all = new Histogram(1, 1);
    Backends.cpu()
        .plot(
            Fixtures.flame("linear24").layers().getFirst(),
            new Viewport(1, 0, 1, 0.01, 0.5, 0.5),
            samples,
            seed,
            all);
    assertThat(row(all, 0)[4]).isEqualTo(samples);
  }

  static Stream<Flame> samplersFlames() {
    return Stream.of(
        Fixtures.flame("curved8"),
        Feature.SPHERICAL_FINAL.flame(),
        Feature.OPACITY.flame(),
        Feature.BLENDED_WITH_ALL.flame());
  }

  @ParameterizedTest
  @MethodSource("samplersFlames")
  void stripsAreTheRowsOfTheWholePicture(Flame flame) {
    Layer layer = flame.layers().getFirst();
    Viewport viewport = Viewport.whole(new Size(30, 20));
    for (Backend backend : BACKENDS) {
      Histogram whole = new Histogram(30, 20);
      Histogram strip = new Histogram(30, 3);
      backend.plot(layer, viewport, 50_000, 4, whole);
      backend.plot(layer, viewport.strip(9, 3), 50_000, 4, strip);
      Histogram part = new Histogram(7, 3);
      backend.plot(layer, viewport.columns(11, 7).strip(9, 3), 50_000, 4, part);
      for (int y = 0; y < 3; y++) {
        assertThat(row(strip, y)).isEqualTo(row(whole, 9 + y));
        assertThat(row(part, y)).isEqualTo(Arrays.copyOfRange(row(strip, y), 5 * 11, 5 * 18));
      }
    }
  }

  @Test
  void aGeneratorOfNoWeightIsNeverPicked() {
    Layer layer = Fixtures.flameWith(Variation.LINEAR).layers().getFirst();
    Generator far =
        new Generator(
            0,
            new Affine(0, 0, 1000, 0, 0, 0),
            List.of(Term.of(Variation.LINEAR, 1)),
            null,
            Rgba.WHITE);
    for (Backend backend : BACKENDS) {
      Histogram near = new Histogram(1, 1);
      backend.plot(
          layer.withGenerators(List.of(far, layer.generators().getFirst(), far)),
          new Viewport(1, 0, 1, 0.01, 0.5, 0.5),
          20_000,
          1,
          near);
      assertThat(row(near, 0)[4]).isEqualTo(20_000);
    }
  }

  @Test
  void descentLowersTheLossAndGoesOnFromItsStateWithTheSameBits() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.HEART));
    OptimizerConfig method = Fixtures.unbounded(layout);
    float[] start = Optimizer.start(layout.floats(), method);
    for (Backend backend : BACKENDS) {
      List<Double> losses = new ArrayList<>();
      float[] whole = descend(backend, layout, start, 0, 30, losses);
      assertThat(losses.getLast()).isLessThan(0.7 * losses.getFirst());
      assertThat(
              descend(
                  backend, layout, descend(backend, layout, start, 0, 11, losses), 11, 30, losses))
          .isEqualTo(whole);
    }
  }

  private static float[] descend(
      Backend backend,
      FlameLayout layout,
      float[] state,
      int from,
      int until,
      List<Double> losses) {
    float[] rates = new float[layout.size()];
    Arrays.fill(rates, 0.01f);
    try (Descent descent =
        backend.descend(layout, PassOptions.EXACT, Fixtures.unbounded(layout), state)) {
      descent.setTarget(Fixtures.rampLoss(new Size(15, 10)), 1, rates);
      for (int step = from; step < until; step++) {
        losses.add(descent.step(step, 3000, 1, 0.1f));
      }
      return descent.state();
    }
  }

  private static long[] row(Histogram histogram, int y) {
    long[] sums = new long[Histogram.CHANNELS * histogram.width()];
    histogram.readRow(y, sums);
    return sums;
  }
}
