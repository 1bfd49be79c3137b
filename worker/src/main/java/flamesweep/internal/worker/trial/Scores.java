package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;

/** Makes scores from pictures. */
public final class Scores {
  /** Stands for an error of 0, whose PSNR would not be finite. */
  private static final double LEAST_ERROR = 1e-12;

  private Scores() {}

  /** The common score: the picture and the target are both shrunk, and a mask weighs the error. */
  public static Score compare(Picture drawn, Problem problem) {
    Size size = problem.scoreSize();
    Picture picture = drawn.resized(size);
    Picture target = problem.targetAt(size);
    float[] weights = problem.weights(size, 1);
    double sum = 0;
    for (int i = 0; i < picture.rgb().length; i++) {
      double difference = picture.rgb()[i] - target.rgb()[i];
      sum += weights[i / 3] * difference * difference;
    }
    double psnr = -10 * StrictMath.log10(Math.max(LEAST_ERROR, picture.meanSquaredError(target)));
    return new Score(
        sum / picture.rgb().length,
        psnr,
        Ssim.of(picture, target),
        Thumbnails.jpeg(picture),
        ImageFingerprint.of(picture));
  }

  /** For a model with no target, and a measure of its own. */
  public static Score of(double loss, Picture picture) {
    return new Score(loss, null, null, Thumbnails.jpeg(picture), ImageFingerprint.of(picture));
  }
}
