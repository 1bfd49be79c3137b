package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.GaussianBlur;
import flamesweep.internal.kernels.pixels.Picture;

/** Makes scores from pictures. */
public final class Scores {
  /** Stands for an error of 0, whose PSNR would not be finite. */
  private static final double LEAST_ERROR = 1e-12;

  /** The root of the area at which likeness is measured. No motif's texture shows at that. */
  private static final int LIKENESS_PIXELS = 32;

  private Scores() {}

  /** The common score: the picture and the target are both shrunk, and a mask weighs the error. */
  public static Score compare(Picture drawn, Problem problem) {
    return compare(drawn, drawn, problem.targetAt(problem.scoreSize()), problem);
  }

  /**
   * For a trial that aims at a part of the target, such as its shape: {@code measured} is that part
   * of its picture.
   */
  public static Score compare(Picture drawn, Picture measured, Picture aim, Problem problem) {
    Size size = problem.scoreSize();
    Picture shown = drawn.resized(size);
    Picture picture = measured.resized(size);
    Picture target = aim.resized(size);
    float[] weights = problem.weights(size, 1);
    double sum = 0;
    for (int i = 0; i < picture.rgb().length; i++) {
      double difference = picture.rgb()[i] - target.rgb()[i];
      sum += weights[i / 3] * difference * difference;
    }
    double psnr = -10 * StrictMath.log10(Math.max(LEAST_ERROR, picture.meanSquaredError(target)));
    return new Score(
        switch (problem.score().measure()) {
          case ERROR -> sum / picture.rgb().length;
          case LIKENESS -> 1 - likeness(picture, target, problem);
        },
        psnr,
        Ssim.of(picture, target),
        Thumbnails.jpeg(shown),
        ImageFingerprint.of(shown));
  }

  private static double likeness(Picture picture, Picture target, Problem problem) {
    double longer = Math.sqrt(Math.max(problem.aspect(), 1 / problem.aspect()));
    Size size = Size.withLongerSide((int) Math.round(LIKENESS_PIXELS * longer), problem.aspect());
    return GaussianBlur.blurred(picture.resized(size), 1)
        .correlation(GaussianBlur.blurred(target.resized(size), 1), problem.weights(size, 1));
  }

  /** For a model with no target, and a measure of its own. */
  public static Score of(double loss, Picture picture) {
    return new Score(loss, null, null, Thumbnails.jpeg(picture), ImageFingerprint.of(picture));
  }
}
