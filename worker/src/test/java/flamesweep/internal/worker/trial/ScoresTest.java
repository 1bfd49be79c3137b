package flamesweep.internal.worker.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.Models;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoresTest {
  /**
   * The values are from NumPy, in doubles, by the definitions: SSIM from each window's means,
   * variances and covariance, with K1 = 0.01 and K2 = 0.03.
   */
  @ParameterizedTest
  @CsvSource({
    "24, 16, 24, 0.016863260, 0.016881192, 17.730585, 0.8977857",
    "22, 14, 22, 0.016833349, 0.016751242, 17.738295, 0.8993396",
    "6, 4, 6, 0.016241437, 0.009863134, 17.893756, 0.9137801",
    "48, 32, 24, 0.008851973, 0.009032296, 20.529599, 0.9173403"
  })
  void scoresAreThoseOfTheDefinitions(
      int width, int height, int scoreSize, double mse, double leftMse, double psnr, double ssim) {
    Size size = new Size(width, height);
    float[] target = new float[3 * width * height];
    float[] drawn = new float[target.length];
    for (int i = 0; i < target.length; i++) {
      int x = i / 3 % width;
      int y = i / 3 / width;
      target[i] = (3 * x + 5 * y + 7 * (i % 3)) % 32 / 31f;
      drawn[i] = 0.7f * target[i] + 0.2f * ((x * y + i % 3) % 5) / 4;
    }
    Picture leftHalf = new Picture(new Size(2, 1), new float[] {1, 1, 1, 0, 0, 0});
    for (Picture mask : new Picture[] {null, leftHalf}) {
      Score score = score(new Picture(size, drawn), new Picture(size, target), mask, scoreSize);
      assertThat(score.loss()).isCloseTo(mask == null ? mse : leftMse, within(1e-7));
      assertThat(score.psnr()).isCloseTo(psnr, within(1e-4));
      assertThat(score.ssim()).isCloseTo(ssim, within(1e-6));
    }
  }

  @Test
  void flatPicturesDifferInLuminanceAlone() {
    Size size = new Size(16, 16);
    Picture dark = Picture.filled(size, Rgba.opaque(0.1, 0.1, 0.1));
    Score score = score(dark, Picture.filled(size, Rgba.opaque(0.2, 0.2, 0.2)), null, 16);
    assertThat(score.psnr()).isCloseTo(20, within(1e-5));
    assertThat(score.ssim()).isCloseTo(0.0401 / 0.0501, within(1e-6));
  }

  @Test
  void aPerfectPictureHasFiniteScores() {
    Score score = score(Trials.target(), Trials.target(), null, 72);
    assertThat(score.loss()).isZero();
    assertThat(score.psnr()).isCloseTo(120, within(1e-9));
    assertThat(score.ssim()).isCloseTo(1, within(1e-9));
  }

  private static Score score(Picture drawn, Picture target, @Nullable Picture mask, int size) {
    return Scores.compare(
        drawn, new Problem(Models.DEFAULT, target, mask, null, ScoreRecipe.of(size)));
  }
}
