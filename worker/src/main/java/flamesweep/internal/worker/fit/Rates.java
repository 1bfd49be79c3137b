package flamesweep.internal.worker.fit;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.CAMERA;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;
import static flamesweep.internal.worker.fit.FlameSettings.BETA_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.CLIP;
import static flamesweep.internal.worker.fit.FlameSettings.COLOR_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.FINAL_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.FREEZE;
import static flamesweep.internal.worker.fit.FlameSettings.LEARNING_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.MAX_BETA;
import static flamesweep.internal.worker.fit.FlameSettings.OPTIMIZER;
import static flamesweep.internal.worker.fit.FlameSettings.PROBABILITY_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.VARIATION_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.WHITE;

import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.worker.settings.Parameters;
import java.util.Arrays;

/** How fast each of a flame's numbers learns, and within which bounds. */
final class Rates {
  private static final float LEAST_BETA = 1.05f;

  /** A post transform magnifies the steps of the affine before it. */
  private static final double BEFORE_POST = 0.4;

  /** No weight grows past this many times the mean, so that no generator starves the others. */
  private static final double HEAVIEST = 2.3;

  // Adam's decays. The best picture moves quickly as the geometry does, so both are short.
  private static final float MOMENTUM = 0.65f;
  private static final float MEMORY = 0.94f;

  private final Parameters parameters;
  private final float[] all;
  private final float[] colorsOnly;
  private final float[] lower;
  private final float[] upper;

  Rates(FlameLayout layout, Parameters parameters, boolean learnsBackground) {
    this.parameters = parameters;
    all = new float[layout.size()];
    colorsOnly = new float[layout.size()];
    lower = new float[layout.size()];
    upper = new float[layout.size()];
    Frozen frozen = Frozen.parse(parameters.text(FREEZE));
    if (learnsBackground && !frozen.background()) {
      learnColor(FlameLayout.BACKGROUND, 3);
    }
    for (int i = 0; i < layout.layers().size(); i++) {
      Layer start = layout.flame().layers().get(i);
      if (!frozen.holdsColors(i)) {
        learnColors(layout.layers().get(i), start);
      }
      if (!frozen.holdsGeometry(i)) {
        learnGeometry(layout.layers().get(i), start);
      }
    }
  }

  private void learnColors(LayerLayout layer, Layer start) {
    learn(layer.at() + BETA, 1, parameters.real(BETA_RATE));
    bound(
        layer.at() + BETA,
        1,
        Math.min(LEAST_BETA, start.beta()),
        Math.max(parameters.real(MAX_BETA), start.beta()));
    for (int g = 0; g < layer.generators(); g++) {
      learnColor(layer.generatorAt()[g] + COLOR, 4);
    }
  }

  private void learnColor(int at, int count) {
    learn(at, count, parameters.real(COLOR_RATE));
    bound(at, count, 0, 1);
    System.arraycopy(all, at, colorsOnly, at, count);
  }

  private void learnGeometry(LayerLayout layer, Layer start) {
    learn(layer.at() + CAMERA, 6, parameters.real(FINAL_RATE));
    double meanWeight =
        start.generators().stream().mapToDouble(Generator::weight).average().orElse(1);
    double heaviest = start.generators().stream().mapToDouble(Generator::weight).max().orElse(1);
    for (int g = 0; g < layer.generators(); g++) {
      int at = layer.generatorAt()[g];
      double rate = parameters.real(LEARNING_RATE);
      learn(at + AFFINE, 6, layer.hasPost()[g] ? BEFORE_POST * rate : rate);
      learn(at + LayerLayout.POST, 6, layer.hasPost()[g] ? rate : 0);
      learn(at + WEIGHT, 1, parameters.real(PROBABILITY_RATE));
      bound(at + WEIGHT, 1, 0, Math.max(HEAVIEST * meanWeight, 1.05 * heaviest));
      if (!layer.isLinear(g)) {
        learn(
            at + LayerLayout.TERMS,
            layer.generatorAt()[g + 1] - at - LayerLayout.TERMS,
            parameters.real(VARIATION_RATE));
      }
    }
  }

  private void learn(int at, int count, double rate) {
    Arrays.fill(all, at, at + count, (float) rate);
  }

  private void bound(int at, int count, double least, double most) {
    Arrays.fill(lower, at, at + count, (float) least);
    Arrays.fill(upper, at, at + count, (float) most);
  }

  float[] of(Schedule.Stage stage) {
    return stage.colorsOnly() ? colorsOnly : all;
  }

  OptimizerConfig method() {
    boolean adam = parameters.text(OPTIMIZER).equals("adam");
    return new OptimizerConfig(
        MOMENTUM,
        adam ? MEMORY : 0,
        lower,
        upper,
        (float) parameters.real(CLIP),
        parameters.get(WHITE).equals(FlameSettings.MAX));
  }
}
