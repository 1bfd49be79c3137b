package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.CopyChecks;
import flamesweep.internal.kernels.Feature;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.Passes;
import flamesweep.internal.kernels.device.code.WalkedChains;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.reference.ReferenceBackend;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.kernels.training.BlurredError;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Planes;
import flamesweep.internal.kernels.training.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the kernels must do, wherever they run. */
abstract class KernelContract {
  static final Size SIZE = new Size(21, 14);
  private static final Viewport ONE_PIXEL = new Viewport(1, 0, 1, 0.01, 0.5, 0.5);

  private static final Pool<StepBuffers> JVM_STEPS =
      new Pool<>(new JvmDevice(), Long.MAX_VALUE, StepBuffers::footprint, StepBuffers::new);

  abstract DeviceBackend backend();

  static Passes passes(
      Backend backend,
      FlameLayout layout,
      PassOptions options,
      Loss loss,
      int supersample,
      int samples) {
    return Passes.of(
        backend.differentiate(layout, options), layout.floats(), loss, supersample, samples);
  }

  /** The state after one step. */
  static float[] step(
      Backend backend,
      FlameLayout layout,
      PassOptions options,
      OptimizerConfig optimizer,
      Loss loss,
      int samples) {
    float[] rates = new float[layout.size()];
    Arrays.fill(rates, 0.01f);
    try (Descent descent =
        backend.descend(layout, options, optimizer, Optimizer.start(layout.floats(), optimizer))) {
      descent.setTarget(loss, 2, rates);
      assertThat(descent.step(1, samples, 1, 0.1f)).isPositive();
      return descent.state();
    }
  }

  /** Those that {@link #passes} walks. */
  private static List<List<Chain>> chains(FlameLayout layout, int samples) {
    try (Step step = new Step(JVM_STEPS, layout, PassOptions.EXACT)) {
      StepBuffers buffers = step.resize(SIZE, 1);
      System.arraycopy(layout.floats(), 0, buffers.state, 0, layout.size());
      step.setSamples(1, samples);
      step.run(StepBuffers.PREPARE, StepBuffers.PREPARE);
      return IntStream.range(0, layout.layers().size())
          .mapToObj(
              layer -> WalkedChains.of(layout, layer, buffers.params, buffers.table, buffers.cdf))
          .toList();
    }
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

  @Test
  void copiesAreDrawnAsByTheReference() {
    CopyChecks.assertDrawsAsTheReference(backend(), CopyChecks.ramped());
    CopyChecks.assertDrawsAsTheReference(
        backend(), CopyChecks.withCopies(Feature.BLENDED_WITH_ALL.flame(), 2.5));
  }

  @Test
  void copiesTrainAsInTheReference() {
    CopyChecks.assertTrainsAsTheReference(backend());
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "mixed"})
  void agreesWithTheReferenceOnTheGoldenFlames(String name) throws IOException {
    Fixtures.GoldenStep golden = Fixtures.goldenStep(name);
    assertAgreesWithTheReference(
        golden.layout(),
        PassOptions.EXACT,
        PixelLoss.squaredError(Target.of(golden.target())),
        1,
        200,
        2e-4);
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void everyFeatureAgreesWithTheReference(Feature feature) {
    assertAgreesWithTheReference(
        FlameLayout.of(feature.flame()),
        new PassOptions(3, false),
        new BlurredError(Fixtures.unevenTarget(SIZE), 1),
        2,
        400,
        5e-3);
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void everyFeatureIsDrawnAsOnTheCpu(Feature feature) {
    Size size = new Size(30, 20);
    assertThat(
            Fixtures.decibels(
                backend().draw(feature.flame(), size, 400_000, 1),
                Backends.cpu().draw(feature.flame(), size, 4_000_000, 1)))
        .isGreaterThan(40);
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyVariationAgreesWithTheReference(Variation variation) {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(variation));
    assertAgreesWithTheReference(layout, PassOptions.EXACT, Fixtures.rampLoss(SIZE), 1, 48, 2e-3);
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
    PassOptions options = new PassOptions(clip, whiteIsMax);
    Loss loss = new PixelLoss(Fixtures.unevenTarget(SIZE), pyramid, ssim);
    assertAgreesWithTheReference(layout, options, loss, supersample, 2800, 2e-3);

    // The same loss, but one that the kernels do not know to be theirs.
    Loss onHost =
        new Loss() {
          @Override
          public Size size() {
            return SIZE;
          }

          @Override
          public double evaluate(Planes picture, Planes gradient) {
            return loss.evaluate(picture, gradient);
          }
        };
    OptimizerConfig plainDescent = OptimizerConfig.unbounded(0, 0, layout.size());
    assertThat(step(backend(), layout, options, plainDescent, loss, 2800))
        .containsExactly(
            step(backend(), layout, options, plainDescent, onHost, 2800), within(1e-6f));
  }

  private void assertAgreesWithTheReference(
      FlameLayout layout,
      PassOptions options,
      Loss loss,
      int supersample,
      int samples,
      double share) {
    Passes expected =
        Passes.byReference(layout, options, chains(layout, samples), loss, supersample);
    Passes actual = passes(backend(), layout, options, loss, supersample, samples);
    assertThat(actual.loss()).isCloseTo(expected.loss(), withinPercentage(0.01));
    Fixtures.assertClose(actual.picture(), expected.picture(), share);
    Passes.assertCloseByKind(layout, actual.gradient(), expected.gradient(), share);
  }

  @Test
  void teamsGiveTheGradientThatChainsOfTheirOwnDo() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.DISC));
    Loss loss = Fixtures.rampLoss(SIZE);
    Passes expected = passes(new ReferenceBackend(), layout, PassOptions.EXACT, loss, 1, 512_000);
    Passes teams = passes(backend(), layout, PassOptions.EXACT, loss, 1, 512_000);
    Fixtures.assertClose(teams.picture(), expected.picture(), 0.03);
    Passes.assertCloseByKind(layout, teams.gradient(), expected.gradient(), 0.05);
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
    Loss loss = Fixtures.rampLoss(new Size(3, 3));
    double[] few = passes(backend(), layout, PassOptions.EXACT, loss, 1, 100).picture();
    for (int samples : new int[] {2047, 2048, 600_000}) {
      Fixtures.assertClose(
          passes(backend(), layout, PassOptions.EXACT, loss, 1, samples).picture(), few, 1e-3);
    }
  }

  @Test
  void chainsThatEscapeLeaveEveryNumberFinite() {
    FlameLayout layout = FlameLayout.of(Fixtures.escaping());
    Passes step =
        passes(backend(), layout, new PassOptions(10, false), Fixtures.rampLoss(SIZE), 1, 100_000);
    assertThat(Arrays.stream(step.gradient()))
        .allMatch(Double::isFinite)
        .anyMatch(slope -> slope != 0);
    assertThat(Arrays.stream(step.picture())).allMatch(Double::isFinite);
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

  /** The loss changes on the way, from the kernels' own to the host's. */
  float[] descend(FlameLayout layout, float[] state, int from, int until, List<Double> losses) {
    float[] rates = new float[layout.size()];
    Arrays.fill(rates, 0.01f);
    try (Descent descent =
        backend().descend(layout, PassOptions.EXACT, Fixtures.unbounded(layout), state)) {
      for (int step = from; step < until; step++) {
        if (step == from || step == 20) {
          descent.setTarget(
              step < 20
                  ? Fixtures.rampLoss(new Size(15, 10))
                  : new BlurredError(Target.of(Fixtures.ramp(SIZE)), 1),
              1,
              rates);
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
    Histogram part = new Histogram(7, 3);
    backend().plot(layer, viewport.columns(11, 7).strip(9, 3), 70_000, 4, part);
    for (int y = 0; y < 3; y++) {
      assertThat(row(strip, y)).isEqualTo(row(whole, 9 + y));
      assertThat(row(part, y)).isEqualTo(Arrays.copyOfRange(row(strip, y), 5 * 11, 5 * 18));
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
      Painter.of((Tone.Curve) flame.layers().get(i).tone(), SIZE.pixels() / 20_000.0)
          .paintOver(histogram, expected.rgb());
    }
    assertThat(Fixtures.decibels(backend().draw(flame, SIZE, 20_000, 5), expected))
        .isGreaterThan(100);
  }
}
