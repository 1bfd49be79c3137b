package flamesweep.internal.render.scene;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.flame.flam3.Camera;
import flamesweep.internal.flame.flam3.Genome;
import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.flam3.Xform;
import flamesweep.internal.kernels.flam3.XformPicker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Turns a .flame file's flame into one of our model, with its geometry and the nearest colours. */
public final class Flam3Import {
  private static final int STEPS = 200_000;
  private static final double EXPOSURE = 80;
  private static final double WHITE = 400;
  private static final double LEAST_BETA = 1.05;
  private static final double MOST_BETA = 8;

  private Flam3Import() {}

  /** Tells {@code notes} what our model cannot hold. */
  public static Flame toFlame(Flam3Scene scene, Consumer<String> notes) {
    Genome genome = scene.genome();
    Set<String> lost = new LinkedHashSet<>();
    List<Layer> layers =
        genome.layers().stream()
            .map(part -> layer(part.attractor(), genome.camera(), lost))
            .toList();
    notes.accept(
        "Each xform gets the mean colour of its samples, and the tone is flamesweep's own."
            + (lost.isEmpty()
                ? ""
                : " Our model cannot hold, and leaves out: " + String.join("; ", lost) + "."));
    return new Flame(
        scene.aspect(), Flame.DEFAULT_TONE_SIZE, genome.settings().background(), layers);
  }

  private static Layer layer(Attractor attractor, Camera camera, Set<String> lost) {
    List<Xform> xforms = attractor.xforms();
    if (xforms.stream().anyMatch(Xform::hasChaos)) {
      lost.add("chaos (each xform is picked as often as before, but in any order)");
    }
    Affine toFrame = camera.toFrame();
    for (Xform last : attractor.finals().reversed()) {
      if (last.isLinear() && last.opacity() >= 1) {
        toFrame = toFrame.after(last.linearMap());
      } else {
        lost.add("a final xform that is not linear or not always applied");
      }
    }
    double[][] seen = survey(attractor);
    boolean keepsWeights = xforms.stream().noneMatch(Xform::hasChaos);
    List<Generator> generators = new ArrayList<>();
    double speed = 0;
    for (int i = 0; i < xforms.size(); i++) {
      Xform xform = xforms.get(i);
      double share = seen[i][4] / STEPS;
      speed += share * xform.colorSpeed();
      generators.add(
          new Generator(
              keepsWeights ? xform.weight() : share * xforms.size(),
              xform.affine(),
              xform.terms().isEmpty() ? List.of(Term.of(Variation.LINEAR, 0)) : xform.terms(),
              xform.post().equals(Affine.IDENTITY) ? null : xform.post(),
              meanColor(xform, seen[i], attractor.palette())));
    }
    double beta = 1 / Math.clamp(1 - speed, 1 / MOST_BETA, 1 / LEAST_BETA);
    return new Layer(beta, EXPOSURE, WHITE, toFrame, generators);
  }

  /** For each xform, the sums of the colours that are plotted after it, and their count. */
  private static double[][] survey(Attractor attractor) {
    List<Xform> xforms = attractor.xforms();
    XformPicker picker = XformPicker.of(xforms);
    SplittableRandom random = new SplittableRandom(1);
    double[][] sums = new double[xforms.size()][5];
    double index = 0.5;
    for (int step = 0, last = XformPicker.NONE; step < STEPS; step++) {
      last = picker.next(last, random.nextInt(1 << XformPicker.BITS));
      index = xforms.get(last).colorAfter(index);
      double shown = index;
      for (Xform xform : attractor.finals()) {
        shown = xform.colorAfter(shown);
      }
      double[] color = attractor.palette().colors().get(Palette.slot(shown)).toArray();
      for (int channel = 0; channel < 4; channel++) {
        sums[last][channel] += color[channel];
      }
      sums[last][4]++;
    }
    return sums;
  }

  private static Rgba meanColor(Xform xform, double[] sums, Palette palette) {
    double[] mean = palette.colors().get(Palette.slot(xform.color())).toArray();
    Arrays.setAll(mean, i -> Math.min(1, sums[4] > 0 ? sums[i] / sums[4] : mean[i]));
    return new Rgba(mean[0], mean[1], mean[2], Math.min(1, mean[3] * xform.opacity()));
  }
}
