package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.palette.Gradients;
import flamesweep.internal.worker.motif.MotifSettings.Subject;
import flamesweep.internal.worker.trial.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each copy its two colours. A flame with a palette is fitted in white and coloured
 * afterwards, so its shapes do not depend on the palette.
 */
final class CopyColors {
  record Ends(Rgba fringe, Rgba core) {}

  private static final Ends WHITE = new Ends(Rgba.WHITE, Rgba.WHITE);
  private static final double[] COOL = {0.5, 0.65, 1};
  private static final double[] WARM = {1, 0.85, 0.62};

  /** How far, in radians, each end's hue is turned from the copy's own. */
  private static final double HUE_TURN = 0.2;

  /** A palette's colours are at least this bright, since darkness is to come from thin density. */
  private static final double LEAST_PEAK = 0.6;

  private final Subject subject;
  private final String choice;
  private final @Nullable Palette palette;

  CopyColors(Problem problem, String choice, Subject subject) {
    this.subject = subject;
    this.choice = choice;
    if (MotifSettings.namesNoPalette(choice)) {
      palette = null;
    } else if (Gradients.namesFile(choice)) {
      palette = Palette.through(Gradients.read(choice, problem.file(choice)), true);
    } else {
      palette = Palette.through(Gradients.of(choice), true);
    }
  }

  boolean comeFromPicture() {
    return choice.equalsIgnoreCase(MotifSettings.FROM_PICTURE);
  }

  /**
   * The fringe is deep and cool, and the core light and warm, so even grey splits into blue and
   * gold.
   */
  Ends inTraining(Pose pose) {
    return comeFromPicture()
        ? new Ends(end(pose, -HUE_TURN, 1.5, COOL), end(pose, HUE_TURN, 0.8, WARM))
        : WHITE;
  }

  private Rgba end(Pose pose, double turn, double power, double[] tint) {
    double[] own = pose.color();
    double grey = (own[0] + own[1] + own[2]) / 3;
    double cos = StrictMath.cos(turn);
    double sin = pose.numbers[Pose.MIRROR] * StrictMath.sin(turn) / Math.sqrt(3);
    return rgba(
        Colors.brightest(
            Colors.of(
                c -> {
                  double turned =
                      grey + (own[c] - grey) * cos + (own[(c + 2) % 3] - own[(c + 1) % 3]) * sin;
                  return StrictMath.pow(Math.max(0.001, turned), power)
                      * (subject == Subject.INK ? 1 : tint[c]);
                })));
  }

  /** For the finished flame. Ink takes from the ground what light would have added to black. */
  List<Ends> finished(List<Pose> poses, Rgba ground) {
    if (palette != null) {
      return byHeat(poses, palette);
    }
    if (!comeFromPicture()) {
      return Collections.nCopies(poses.size(), new Ends(Rgba.BLACK, Rgba.WHITE));
    }
    return poses.stream()
        .map(this::inTraining)
        .map(
            ends ->
                subject == Subject.INK
                    ? new Ends(ink(ends.fringe, ground), ink(ends.core, ground))
                    : ends)
        .toList();
  }

  private static Rgba ink(Rgba light, Rgba ground) {
    return rgba(Colors.of(c -> ground.toArray()[c] * (1 - light.toArray()[c])));
  }

  /**
   * A copy's place is its rank by heat, with each counting for the light it gives, so all of the
   * palette is seen.
   */
  private List<Ends> byHeat(List<Pose> poses, Palette colors) {
    boolean shape = subject == Subject.SHAPE;
    double span = shape ? 0.6 : 0.3;
    double[] heats =
        poses.stream()
            .mapToDouble(pose -> shape ? pose.numbers[Pose.LIGHT] : Colors.peak(pose.under()))
            .toArray();
    double[] shares = poses.stream().mapToDouble(pose -> Math.sqrt(pose.mass())).toArray();
    double total = Arrays.stream(shares).sum();
    List<Ends> ends = new ArrayList<>();
    for (int i = 0; i < heats.length; i++) {
      double cooler = shares[i] / 2;
      for (int other = 0; other < heats.length; other++) {
        cooler += heats[other] < heats[i] ? shares[other] : 0;
      }
      double place = (1 - span) * cooler / total;
      ends.add(new Ends(colorAt(colors, place), colorAt(colors, place + span)));
    }
    return ends;
  }

  /** Dense ink is dark, so it takes the palette from the hot end, and as it is. */
  private Rgba colorAt(Palette colors, double place) {
    if (subject == Subject.INK) {
      return colors.colors().get(Palette.slot(1 - place));
    }
    double[] color = colors.colors().get(Palette.slot(place)).toArray();
    double peak = Colors.peak(color) + 0.01;
    return rgba(
        Colors.of(c -> peak < LEAST_PEAK ? (color[c] + 0.01) * LEAST_PEAK / peak : color[c]));
  }

  private static Rgba rgba(double[] color) {
    return Rgba.opaque(color[0], color[1], color[2]);
  }
}
