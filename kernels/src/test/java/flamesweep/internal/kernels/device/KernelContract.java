package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.reference.TrainingImage;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the kernels must do, wherever they run. */
abstract class KernelContract {
  static final Size SIZE = new Size(21, 14);
  private static final Viewport ONE_PIXEL = new Viewport(1, 0, 1, 0.01, 0.5, 0.5);

  abstract DeviceBackend backend();

  /** What one step gives. */
  record Step(double loss, double[] picture, double[] gradient, float[] state) {}

  static Step step(
      DeviceBackend backend,
      FlameLayout layout,
      OptimizerConfig method,
      Goal goal,
      @Nullable List<List<Chain>> chains,
      int samples) {
    float[] rates = new float[layout.size()];
    Arrays.fill(rates, 0.01f);
    try (DeviceDescent descent =
        backend.open(layout, method, Optimizer.start(layout.floats(), method))) {
      if (chains != null) {
        descent.follow(chains);
      }
      descent.aim(goal, rates);
      return new Step(
          descent.step(1, samples, 1, 0.1f),
          descent.picture(),
          descent.gradient(),
          descent.state());
    }
  }

  static OptimizerConfig clipped(FlameLayout layout, float clip, boolean whiteIsMax) {
    float[] free = new float[layout.size()];
    return new OptimizerConfig(0.9f, 0.99f, free, free, clip, whiteIsMax);
  }

  static long[] sums(Histogram histogram) {
    return IntStream.range(0, histogram.rows())
        .mapToObj(y -> row(histogram, y))
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  private static long[] row(Histogram histogram, int y) {
    long[] sums = new long[Histogram.CHANNELS * histogram.width()];
    histogram.readRow(y, sums);
    return sums;
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "mixed"})
  void reproducesTheGoldenStep(String name) throws IOException {
    Fixtures.GoldenStep golden = Fixtures.goldenStep(name);
    int samples =
        golden.chains().getFirst().stream()
            .mapToInt(chain -> chain.order().length - Sampling.BURN_IN)
            .sum();
    Step step =
        step(
            backend(),
            golden.layout(),
            Fixtures.unbounded(golden.layout()),
            Goal.plain(golden.target()),
            golden.chains(),
            samples);
    Fixtures.assertClose(step.picture, golden.image(), 5e-5);
    assertThat(step.loss).isCloseTo(golden.loss(), withinPercentage(1e-3));
    Fixtures.assertClose(step.gradient, golden.gradient(), 2e-4);
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyVariationAgreesWithTheReference(Variation variation) {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(variation));
    assertAgreesWithTheReference(
        layout, Fixtures.unbounded(layout), Goal.plain(Fixtures.ramp(SIZE)), 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3,false,1,0,0",
    "0,true,1,0,0",
    "0,false,3,0,0",
    "0,false,1,2,0",
    "0,false,1,0,0.1",
    "1,true,2,1,0.1"
  })
  void everySettingAgreesWithTheReference(
      float clip, boolean whiteIsMax, int supersample, float pyramid, float ssim) {
    Flame disc = Fixtures.flameWith(Variation.DISC);
    FlameLayout layout =
        FlameLayout.of(
            disc.withLayers(
                List.of(
                    disc.layers().getFirst(),
                    Fixtures.flameWith(Variation.HEART).layers().getFirst())));
    float[] weights = new float[(int) SIZE.pixels()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 0.5f + i % 3 * 0.5f;
    }
    assertAgreesWithTheReference(
        layout,
        clipped(layout, clip, whiteIsMax),
        new Goal(Fixtures.ramp(SIZE), supersample, weights, pyramid, ssim),
        70);
  }

  private void assertAgreesWithTheReference(
      FlameLayout layout, OptimizerConfig method, Goal goal, int count) {
    List<List<Chain>> chains =
        layout.layers().stream()
            .map(
                layer ->
                    IntStream.range(0, count)
                        .boxed()
                        .flatMap(chain -> Chain.draw(layer, layout.doubles(), 40, 3 + chain))
                        .toList())
            .toList();
    TrainingImage image =
        new TrainingImage(layout, layout.doubles(), chains, goal.canvas(), method.whiteIsMax());
    int pixels = image.picture().length;
    float[] planes = new float[3 * pixels];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = (float) image.picture()[i % pixels][i / pixels];
    }
    double loss = new Objective(goal).differentiate(planes, pixels);
    double[][] dPicture = new double[pixels][];
    Arrays.setAll(
        dPicture, i -> new double[] {planes[i], planes[pixels + i], planes[2 * pixels + i]});

    Step step = step(backend(), layout, method, goal, chains, 40 * count);
    assertThat(step.loss).isCloseTo(loss, withinPercentage(0.01));
    Fixtures.assertClose(
        step.gradient, withoutAbsentPosts(layout, image.backward(dPicture, method.clip())), 2e-3);
  }

  private static double[] withoutAbsentPosts(FlameLayout layout, double[] gradient) {
    for (LayerLayout layer : layout.layers()) {
      IntStream.range(0, layer.generators())
          .filter(g -> !layer.hasPost()[g])
          .map(g -> layer.generatorAt()[g] + LayerLayout.POST)
          .forEach(post -> Arrays.fill(gradient, post, post + 6, Double.NaN));
    }
    return gradient;
  }

  @Test
  void teamsGiveTheGradientThatChainsOfTheirOwnDo() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.DISC));
    OptimizerConfig method = Fixtures.unbounded(layout);
    Goal goal = Goal.plain(Fixtures.ramp(SIZE));
    LayerLayout layer = layout.layers().getFirst();
    List<Chain> own =
        IntStream.range(0, 8000)
            .boxed()
            .flatMap(chain -> Chain.draw(layer, layout.doubles(), 64, chain))
            .toList();
    Step expected = step(backend(), layout, method, goal, List.of(own), 512_000);
    Step teams = step(backend(), layout, method, goal, null, 512_000);
    Fixtures.assertClose(teams.picture, expected.picture, 0.03);
    Fixtures.assertClose(teams.gradient, expected.gradient, 0.05);
  }

  @Test
  void aPixelThatTakesEverySampleDoesNotOverflow() {
    Flame flame = Fixtures.flameWith(Variation.LINEAR);
    Generator point =
        new Generator(
            1,
            new Affine(0, 0, 0, 0, 0, 0),
            List.of(Term.of(Variation.LINEAR, 1)),
            null,
            Rgba.WHITE);
    FlameLayout layout =
        FlameLayout.of(
            flame.withLayers(List.of(Layer.painted(2, 1, 400, Affine.IDENTITY, List.of(point)))));
    Goal goal = Goal.plain(Fixtures.ramp(new Size(3, 3)));
    double[] few = step(backend(), layout, Fixtures.unbounded(layout), goal, null, 100).picture;
    for (int samples : new int[] {2047, 2048, 600_000}) {
      Fixtures.assertClose(
          step(backend(), layout, Fixtures.unbounded(layout), goal, null, samples).picture,
          few,
          1e-3);
    }
  }

  @Test
  void chainsThatEscapeLeaveEveryNumberFinite() {
    FlameLayout layout = FlameLayout.of(escaping());
    Step step =
        step(
            backend(),
            layout,
            clipped(layout, 10, false),
            Goal.plain(Fixtures.ramp(SIZE)),
            null,
            100_000);
    assertThat(Arrays.stream(step.gradient))
        .allMatch(Double::isFinite)
        .anyMatch(slope -> slope != 0);
    assertThat(Arrays.stream(step.picture)).allMatch(Double::isFinite);
  }

  /** Its chains reach infinity, and numbers that are none. */
  static Flame escaping() {
    Flame tame = Fixtures.flameWith(Variation.EXPONENTIAL);
    List<Generator> generators = new ArrayList<>(tame.layers().getFirst().generators());
    generators.add(
        new Generator(
            0.3,
            new Affine(300, 0, 0, 0, 300, 0),
            List.of(Term.of(Variation.EXPONENTIAL, 1e8)),
            null,
            Rgba.WHITE));
    return tame.withLayers(List.of(tame.layers().getFirst().withGenerators(generators)));
  }

  @Test
  void descentLowersTheLossAndGoesOnFromItsStateWithTheSameBits() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.HEART));
    float[] start = Optimizer.start(layout.floats(), Fixtures.unbounded(layout));
    List<Double> losses = new ArrayList<>();
    float[] whole = descend(layout, start, 0, 30, losses);
    assertThat(losses.getLast()).isLessThan(0.7 * losses.getFirst());
    assertThat(descend(layout, descend(layout, start, 0, 11, losses), 11, 30, losses))
        .isEqualTo(whole);
  }

  /** The goal changes on the way, as a trial's does. */
  float[] descend(FlameLayout layout, float[] state, int from, int until, List<Double> losses) {
    float[] rates = new float[layout.size()];
    Arrays.fill(rates, 0.01f);
    try (Descent descent = backend().descend(layout, Fixtures.unbounded(layout), state)) {
      for (int step = from; step < until; step++) {
        if (step == from || step == 20) {
          descent.aim(Goal.plain(Fixtures.ramp(step < 20 ? new Size(15, 10) : SIZE)), rates);
        }
        losses.add(descent.step(step, 3000, 1, 0.1f));
      }
      return descent.state();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 127, 4097, 65_536, 300_001})
  void plotsExactlyTheSamplesAskedFor(int samples) {
    Histogram all = new Histogram(1, 1);
    backend()
        .plot(Fixtures.flameWith(Variation.DISC).layers().getFirst(), ONE_PIXEL, samples, 7, all);
    assertThat(row(all, 0)[4]).isEqualTo(samples);
  }

  @Test
  void aGeneratorOfNoWeightIsNeverPicked() {
    Layer layer = Fixtures.flameWith(Variation.LINEAR).layers().getFirst();
    Affine far = new Affine(0, 0, 1000, 0, 0, 0);
    Generator ofTheSameKind =
        new Generator(0, far, List.of(Term.of(Variation.LINEAR, 1)), null, Rgba.WHITE);
    Generator ofItsOwn =
        new Generator(0, far, List.of(Term.of(Variation.SWIRL, 1)), null, Rgba.WHITE);
    Histogram near = new Histogram(1, 1);
    backend()
        .plot(
            layer.withGenerators(
                List.of(ofTheSameKind, layer.generators().getFirst(), ofTheSameKind, ofItsOwn)),
            ONE_PIXEL,
            100_000,
            1,
            near);
    assertThat(row(near, 0)[4]).isEqualTo(100_000);
  }

  @Test
  void stripsAreTheRowsOfTheWholePicture() {
    Layer layer = Fixtures.flame("curved8").layers().getFirst();
    Viewport viewport = Viewport.whole(new Size(30, 20));
    Histogram whole = new Histogram(30, 20);
    Histogram strip = new Histogram(30, 3);
    backend().plot(layer, viewport, 70_000, 4, whole);
    backend().plot(layer, viewport.strip(9, 3), 70_000, 4, strip);
    for (int y = 0; y < 3; y++) {
      assertThat(row(strip, y)).isEqualTo(row(whole, 9 + y));
    }
  }

  @Test
  void plotsThatAreHeldTogetherAddUpAsSingleOnesDo() {
    List<Layer> layers = Fixtures.flame("layered").layers();
    Histogram single = new Histogram(SIZE.width(), SIZE.height());
    Histogram held = new Histogram(SIZE.width(), SIZE.height());
    for (int i = 0; i < 4; i++) {
      backend().plot(layers.get(i / 2), Viewport.whole(SIZE), 5000, i, single);
    }
    backend()
        .plotTogether(
            backend ->
                IntStream.range(0, 4)
                    .forEach(
                        i -> backend.plot(layers.get(i / 2), Viewport.whole(SIZE), 5000, i, held)));
    assertThat(sums(held)).isEqualTo(sums(single));
    assertThat(Arrays.stream(sums(held)).sum()).isPositive();
  }

  @Test
  void paintsAsThePainterDoes() {
    Flame flame = Fixtures.flame("layered");
    Picture expected = Picture.filled(SIZE, flame.background());
    for (int i = 0; i < flame.layers().size(); i++) {
      Histogram histogram = new Histogram(SIZE.width(), SIZE.height());
      backend()
          .plot(flame.layers().get(i), Viewport.whole(SIZE), 20_000, Seeds.derive(5, i), histogram);
      new Painter(flame.layers().get(i), (double) SIZE.pixels(), 20_000)
          .paintOver(histogram, expected.rgb());
    }
    assertThat(Fixtures.decibels(backend().draw(flame, SIZE, 20_000, 5), expected))
        .isGreaterThan(100);
  }
}
