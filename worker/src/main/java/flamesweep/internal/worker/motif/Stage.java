package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.GaussianBlur;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.training.BlurredError;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.Target;
import flamesweep.internal.kernels.training.TwoScaleLoss;
import flamesweep.internal.worker.trial.Problem;
import java.util.stream.IntStream;

/**
 * The goal at one training size, and its loss: a fine error that counts most on edges and under the
 * mask, plus a coarse one. So small copies draw the edges, and large ones keep their holes
 * elsewhere.
 */
final class Stage {
  /** The coarse error is taken of a picture this many times smaller. */
  private static final int SHRINK = 4;

  final Picture goal;

  /** How much the fine error counts at each pixel. */
  final float[] detail;

  final Loss loss;
  final double pixelsPerUnit;

  /** From the plane of the poses, whose origin is the picture's centre. */
  final Affine toPixels;

  Stage(
      Problem problem,
      Goal whole,
      MotifCharacter character,
      double pixelsPerUnit,
      double maskWeight) {
    this.pixelsPerUnit = pixelsPerUnit;
    Size size = Goal.sizeAt(problem, pixelsPerUnit, SHRINK);
    double root = Math.sqrt(problem.aspect());
    toPixels =
        new Affine(
            size.width() / root,
            0,
            size.width() / 2.0,
            0,
            size.height() * root,
            size.height() / 2.0);
    goal = whole.picture().resized(size);
    detail = edges();
    float[] mask = problem.weights(size, 1);
    double mostMask = IntStream.range(0, mask.length).mapToDouble(i -> mask[i]).max().orElseThrow();
    double masked = problem.mask() == null ? 0 : maskWeight;
    for (int i = 0; i < detail.length; i++) {
      double focus =
          (1 - masked) * StrictMath.exp(-Goal.squaredRadius(size, i))
              + masked * (0.3 + 4 * mask[i] / mostMask);
      detail[i] = (float) (focus * (character.flatWeight() + Math.min(3, detail[i] * detail[i])));
    }
    Picture small = goal.resized(new Size(size.width() / SHRINK, size.height() / SHRINK));
    loss =
        new TwoScaleLoss(
            new BlurredError(Target.of(goal, null, detail), character.fineBlur() * pixelsPerUnit),
            new BlurredError(Target.of(small), character.coarseBlur() * pixelsPerUnit / SHRINK));
  }

  Size size() {
    return goal.size();
  }

  /** How strong an edge is near each pixel; the mean is 1. */
  private float[] edges() {
    Picture near = GaussianBlur.blurred(goal, 0.006 * pixelsPerUnit);
    Picture far = GaussianBlur.blurred(goal, 0.02 * pixelsPerUnit);
    float[] edges = new float[near.rgb().length / 3];
    for (int i = 0; i < near.rgb().length; i++) {
      float difference = near.rgb()[i] - far.rgb()[i];
      edges[i / 3] += difference * difference;
    }
    double mean = 1e-9;
    for (int i = 0; i < edges.length; i++) {
      edges[i] = (float) Math.sqrt(edges[i]);
      mean += (double) edges[i] / edges.length;
    }
    new GaussianBlur(size(), 0.012 * pixelsPerUnit).forward(edges);
    for (int i = 0; i < edges.length; i++) {
      edges[i] /= (float) mean;
    }
    return edges;
  }
}
