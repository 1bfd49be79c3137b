package flamesweep.internal.kernels.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LossTest {
  private static final Size SIZE = new Size(11, 9);

  static Stream<Loss> losses() {
    Target target = Fixtures.unevenTarget(SIZE);
    return Stream.of(
        Fixtures.rampLoss(SIZE),
        new PixelLoss(target, 1, 0),
        new PixelLoss(target, 0, 0.5f),
        new PixelLoss(target, 2, 0.1f),
        new BlurredError(target, 1.5));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theGradientMatchesFiniteDifferences(Loss loss) {
    SplittableRandom random = new SplittableRandom(1);
    Planes large = new Planes(SIZE.times(2));
    int[] places =
        IntStream.range(0, Planes.CHANNELS * large.pixels())
            .map(i -> large.start(i % 4) + i / 4)
            .toArray();
    IntStream.of(places).forEach(at -> large.values()[at] = random.nextFloat());
    Planes picture = new Planes(SIZE);
    Planes dPicture = new Planes(SIZE);
    double[] differences = new double[large.values().length];
    for (int at : places) {
      float value = large.values()[at];
      for (int sign = -1; sign <= 1; sign += 2) {
        large.values()[at] = value + sign * 0.02f;
        picture.shrinkFrom(large);
        differences[at] += sign * loss.evaluate(picture, dPicture) / 0.04;
      }
      large.values()[at] = value;
    }
    picture.shrinkFrom(large);
    loss.evaluate(picture, dPicture);
    dPicture.spreadTo(large);
    Fixtures.assertClose(Fixtures.doubles(large.values()), differences, 0.01);
  }

  @Test
  void theBlurredErrorSeesAShiftOfToneButHardlyATexture() {
    Size size = new Size(40, 30);
    Loss loss = new BlurredError(Target.of(Picture.filled(size, Rgba.opaque(0.5, 0.5, 0.5))), 1.5);
    Picture chequered = Picture.filled(size, Rgba.BLACK);
    for (int i = 0; i < chequered.rgb().length; i++) {
      chequered.rgb()[i] = (i / 3 + i / 120) % 2 == 0 ? 0.4f : 0.6f;
    }
    double shifted =
        loss.evaluate(
            Planes.of(Picture.filled(size, Rgba.opaque(0.6, 0.6, 0.6))), new Planes(size));
    assertThat(shifted).isCloseTo(0.01, withinPercentage(0.1));
    assertThat(loss.evaluate(Planes.of(chequered), new Planes(size))).isLessThan(shifted / 100);
  }
}
