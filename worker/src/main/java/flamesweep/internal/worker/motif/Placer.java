package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.GaussianBlur;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.training.MotifPyramid;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Puts new copies where light is lacking, and holds each copy to the bounds of its rank. */
final class Placer {
  private static final int TRIES = 40;

  /** The level of the motif that tells what lies under a copy. */
  private static final int COARSE_LEVEL = 4;

  /** A copy may grow to this many times the least size of its rank. */
  private static final double GROWTH = 1.6;

  /**
   * How far a channel may be from the goal's under the copy. Free colours stray into cyan and
   * green.
   */
  private static final double COLOR_FREEDOM = 0.15;

  private final MotifPyramid motif;
  private final double[] leastSizes;
  private final double width;

  Placer(MotifPyramid motif, MotifCharacter character, int copies, double litShare, double aspect) {
    this.motif = motif;
    leastSizes =
        IntStream.range(0, copies).mapToDouble(rank -> character.size(rank, litShare)).toArray();
    width = Math.sqrt(aspect);
  }

  /** Adds poses until there are this many, given the picture that the others make. */
  void add(
      List<Pose> poses,
      int wanted,
      Picture drawn,
      Stage stage,
      Light light,
      RandomGenerator random) {
    float[] lack = new float[stage.detail.length];
    for (int i = 0; i < drawn.rgb().length; i++) {
      lack[i / 3] += (stage.goal.rgb()[i] - drawn.rgb()[i]) / 3;
    }
    new GaussianBlur(stage.size(), 0.008 * stage.pixelsPerUnit).forward(lack);
    // All but the largest go where detail matters.
    for (int i = 0; poses.size() > leastSizes.length / 8 && i < lack.length; i++) {
      lack[i] *= stage.detail[i];
    }
    while (poses.size() < wanted) {
      int rank = poses.size();
      Pose pose = bestOfRandom(rank, lack, stage, random);
      relieve(lack, pose, leastSizes[rank] * stage.pixelsPerUnit, stage);
      lookUnder(pose, stage);
      pose.set(Pose.COLOR, Colors.brightest(pose.under()));
      pose.numbers[Pose.LIGHT] = StrictMath.log(light.densityFor(Colors.peak(pose.under())) + 1e-3);
      bound(pose, rank);
      poses.add(pose);
    }
  }

  /** Trying turns too lays a copy along the picture's own lines. */
  private Pose bestOfRandom(int rank, float[] lack, Stage stage, RandomGenerator random) {
    Pose best = new Pose();
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < TRIES; i++) {
      Pose pose = new Pose();
      pose.numbers[Pose.MIRROR] = random.nextBoolean() ? 1 : -1;
      pose.numbers[Pose.X] = random.nextDouble(-1, 1) * (width / 2 - margin(rank));
      pose.numbers[Pose.Y] = random.nextDouble(-1, 1) * (0.5 / width - margin(rank));
      pose.numbers[Pose.TURN] = random.nextDouble(2 * Math.PI);
      pose.numbers[Pose.SIZE] = StrictMath.log(1.2 * leastSizes[rank]);
      double found = meanUnder(pose, lack, 1, stage)[0];
      if (found > most) {
        most = found;
        best = pose;
      }
    }
    return best;
  }

  /** So that the next copy goes elsewhere. */
  private static void relieve(float[] lack, Pose pose, double radius, Stage stage) {
    Affine map = stage.toPixels.after(pose.affine());
    Size size = stage.size();
    double reach = 1.5 * radius;
    for (int y = (int) Math.max(0, map.f() - reach);
        y < Math.min(size.height(), map.f() + reach);
        y++) {
      for (int x = (int) Math.max(0, map.c() - reach);
          x < Math.min(size.width(), map.c() + reach);
          x++) {
        double across = (x + 0.5 - map.c()) / radius;
        double down = (y + 0.5 - map.f()) / radius;
        int at = y * size.width() + x;
        lack[at] -= Math.max(0, lack[at]) * (float) StrictMath.exp(-across * across - down * down);
      }
    }
  }

  void lookUnder(Pose pose, Stage stage) {
    double[] mean = meanUnder(pose, stage.goal.rgb(), 3, stage);
    pose.set(Pose.UNDER, Colors.of(c -> mean[c] + 1e-4));
  }

  /** What is outside the frame counts as 0. */
  private double[] meanUnder(Pose pose, float[] pixels, int channels, Stage stage) {
    Affine map = stage.toPixels.after(pose.affine());
    Size size = stage.size();
    float[] points = motif.points();
    double[] mean = new double[channels];
    for (int at = motif.start(COARSE_LEVEL);
        at < motif.start(COARSE_LEVEL + 1);
        at += MotifPyramid.POINT) {
      double x = map.mapX(points[at], points[at + 1]);
      double y = map.mapY(points[at], points[at + 1]);
      for (int c = 0;
          x >= 0 && y >= 0 && x < size.width() && y < size.height() && c < channels;
          c++) {
        mean[c] +=
            points[at + MotifPyramid.COLOR + 3]
                * pixels[channels * (((int) y) * size.width() + (int) x) + c];
      }
    }
    return mean;
  }

  void bound(Pose pose, int rank) {
    double growth = StrictMath.log(GROWTH) / 2;
    pose.hold(Pose.X, 0, width / 2 - margin(rank));
    pose.hold(Pose.Y, 0, 0.5 / width - margin(rank));
    pose.hold(Pose.SIZE, StrictMath.log(leastSizes[rank]) + growth, growth);
    pose.hold(Pose.STRETCH, 0, 0.25 + 0.3 * rank / leastSizes.length);
    pose.hold(Pose.LIGHT, -2, 6);
    double[] home = Colors.brightest(pose.under());
    for (int c = 0; c < 3; c++) {
      pose.hold(Pose.COLOR + c, home[c], COLOR_FREEDOM);
    }
    double[] color = Colors.brightest(pose.color());
    pose.set(Pose.COLOR, Colors.of(c -> Math.max(0.01, color[c])));
  }

  /** How far inside the frame a copy's centre stays, so that large ones cannot hide outside. */
  private double margin(int rank) {
    return Math.min(0.5 * leastSizes[rank], 0.3 * Math.min(width, 1 / width));
  }
}
