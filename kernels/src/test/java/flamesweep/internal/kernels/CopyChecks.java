package flamesweep.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.reference.ReferenceBackend;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.training.CopyRenderer;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;
import java.util.List;

/** What every backend must do with a motif's copies. */
public final class CopyChecks {
  public static final Size SIZE = new Size(18, 12);
  public static final Tone.Flam3 TONE = new Tone.Flam3(1, 1.2, 1.8, 0.01, 1, 1.2);
  private static final Backend REFERENCE = new ReferenceBackend();

  /** The last one reaches past the frame. */
  private static final List<Copy> COPIES =
      List.of(
          new Copy(
              3,
              new Affine(0.5, 0.1, -0.4, -0.1, 0.4, 0.1),
              1,
              Rgba.opaque(0.1, 0.2, 1),
              Rgba.opaque(1, 0.8, 0.1)),
          new Copy(0, Affine.IDENTITY, 1, Rgba.opaque(0.9, 0.5, 0.3), Rgba.opaque(0.8, 0.2, 0.4)),
          new Copy(
              0.1, new Affine(0.1, 0, 0.1, 0, -0.1, -0.4), 1, Rgba.WHITE, Rgba.opaque(0, 1, 0)),
          new Copy(1, new Affine(0, 0.6, 0.8, 0.5, 0, 0.3), 0.8, Rgba.BLACK, Rgba.WHITE));

  private CopyChecks() {}

  /** The first layer of a flame, as a motif. */
  public static Flame withCopies(Flame flame, double fade) {
    return flame.withLayers(
        List.of(
            flame.layers().getFirst().withTone(TONE).withCopies(new Copies("test", fade, COPIES))));
  }

  /** A motif with a palette of two colours, as the built-in ones have. */
  public static Flame ramped() {
    Flame flame = withCopies(Feature.PALETTE.flame(), 0);
    return flame.withLayer(
        0,
        flame
            .layers()
            .getFirst()
            .withColoring(Palette.through(List.of(Rgba.BLACK, Rgba.WHITE), true)));
  }

  public static void assertDrawsAsTheReference(Backend backend, Flame flame) {
    Picture expected = REFERENCE.draw(flame, SIZE, 100_000, 1);
    double noise = REFERENCE.draw(flame, SIZE, 100_000, 2).meanSquaredError(expected);
    assertThat(backend.draw(flame, SIZE, 400_000, 3).meanSquaredError(expected))
        .isLessThan(3 * noise + 1e-6);
    assertThat(Picture.filled(SIZE, flame.background()).meanSquaredError(expected))
        .isGreaterThan(30 * (3 * noise + 1e-6));
  }

  public static MotifPyramid pyramid() {
    Layer motif = Feature.OPACITY.flame().layers().getFirst();
    Histogram histogram =
        new Histogram(MotifPyramid.viewport().width(), MotifPyramid.viewport().rows());
    Backends.cpu().plot(motif, MotifPyramid.viewport(), 3000, 1, histogram);
    return MotifPyramid.of(histogram, 3000);
  }

  /** For training at {@link #SIZE}. */
  public static float[] numbers() {
    float[] numbers = new float[CopyLayout.LENGTH * COPIES.size()];
    for (int i = 0; i < COPIES.size(); i++) {
      Copy copy = COPIES.get(i);
      Affine toCells = CopyRenderer.fromPixels().after(Viewport.whole(SIZE).toPixels());
      CopyLayout.put(
          toCells.after(copy.affine()),
          copy.from(),
          copy.to(),
          5 + 20 * copy.weight(),
          numbers,
          CopyLayout.LENGTH * i);
      numbers[CopyLayout.LENGTH * i + CopyLayout.LEVEL] = 9 - 2 * i;
    }
    return numbers;
  }

  /** The training picture, the gradient of a loss, and that loss. */
  public static List<double[]> passes(
      Backend backend, MotifPyramid motif, float[] numbers, Loss loss) {
    try (CopyRenderer renderer = new CopyRenderer(backend.splatCopies(motif))) {
      renderer.resize(SIZE);
      Planes picture = renderer.forward(numbers, COPIES.size(), TONE);
      Planes dPicture = new Planes(SIZE);
      double value = loss.evaluate(picture, dPicture);
      float[] gradient = new float[numbers.length];
      renderer.backward(numbers, COPIES.size(), dPicture, gradient);
      return List.of(
          Fixtures.doubles(picture.values()), Fixtures.doubles(gradient), new double[] {value});
    }
  }

  public static void assertTrainsAsTheReference(Backend backend) {
    MotifPyramid motif = pyramid();
    List<double[]> expected = passes(REFERENCE, motif, numbers(), Fixtures.rampLoss(SIZE));
    List<double[]> actual = passes(backend, motif, numbers(), Fixtures.rampLoss(SIZE));
    Fixtures.assertClose(actual.getFirst(), expected.getFirst(), 1e-3);
    assertSameGradient(actual.get(1), expected.get(1), 1e-3);
  }

  /** Places and colours apart, since their gradients differ in size. */
  public static void assertSameGradient(double[] actual, double[] expected, double share) {
    for (boolean colors : new boolean[] {false, true}) {
      double[] part = expected.clone();
      Arrays.setAll(
          part,
          i -> (i % CopyLayout.LENGTH >= CopyLayout.FROM) == colors ? expected[i] : Double.NaN);
      Fixtures.assertClose(actual, part, share);
    }
  }
}
