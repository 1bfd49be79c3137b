package flamesweep.internal.worker.fit;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.CAMERA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;
import static flamesweep.internal.worker.fit.FlameSettings.BETA_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.COLOR_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.FINAL_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.FREEDOM;
import static flamesweep.internal.worker.fit.FlameSettings.FREEZE;
import static flamesweep.internal.worker.fit.FlameSettings.LEARNING_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.MAX_BETA;
import static flamesweep.internal.worker.fit.FlameSettings.OPTIMIZER;
import static flamesweep.internal.worker.fit.FlameSettings.PROBABILITY_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.TONE_RATE;
import static flamesweep.internal.worker.fit.FlameSettings.VARIATION_RATE;

import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.worker.settings.Parameters;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;

/** How fast each of a flame's numbers learns, and within which bounds. */
final class Rates {
  private static final float LEAST_BETA = 1.05f;

  /** A post transform magnifies the steps of the affine before it. */
  private static final double BEFORE_POST = 0.4;

  /** No weight grows past this many times the mean, so that no generator starves the others. */
  private static final double HEAVIEST = 2.3;

  /** An index is shared among the generators, so with more than this many its steps are smaller. */
  private static final double GENERATORS_PER_PALETTE = 2;

  /** An artist's flame has a seam unless these are whole. */
  private static final Pattern COUNTS =
      Pattern.compile("julia(n|scope)_power|.*_(sides|slices|waves)");

  // Adam's decays. The best picture moves quickly as the geometry does, so both are short.
  private static final float BETA1 = 0.65f;
  private static final float BETA2 = 0.94f;

  /**
   * In logits: a number that {@code freedom} holds close would otherwise jump from bound to bound.
   */
  private static final double FASTEST_HELD = 0.25;

  private final Parameters parameters;
  private final double[] start;
  private final double reach;
  private final float[] all;
  private final boolean[] isColor;
  private final float[] lower;
  private final float[] upper;

  Rates(FlameLayout layout, Parameters parameters, boolean learnsBackground) {
    this.parameters = parameters;
    start = layout.doubles();
    reach = parameters.real(FREEDOM) / (2 * (1 - parameters.real(FREEDOM)));
    all = new float[layout.size()];
    isColor = new boolean[layout.size()];
    lower = new float[layout.size()];
    upper = new float[layout.size()];
    Frozen frozen = Frozen.parse(parameters.text(FREEZE));
    if (learnsBackground && !frozen.background()) {
      learnColor(FlameLayout.BACKGROUND, 3);
    }
    for (int i = 0; i < layout.layers().size(); i++) {
      LayerLayout layer = layout.layers().get(i);
      if (!frozen.holdsColors(i)) {
        if (layer.hasPalette()) {
          learnPalette(layer);
        } else {
          learnBlend(layer);
        }
        if (layer.toneAt() > 0) {
          learnTone(layer.toneAt());
        }
      }
      if (!frozen.holdsGeometry(i)) {
        learnGeometry(layer);
      }
    }
  }

  private void learnBlend(LayerLayout layer) {
    learnWithin(
        layer.at() + BETA,
        parameters.real(BETA_RATE),
        LEAST_BETA,
        parameters.real(MAX_BETA),
        start[layer.at() + BETA]);
    for (int g = 0; g < layer.generatorsAndFinals(); g++) {
      learnColor(layer.generatorAt()[g] + COLOR, 4);
    }
  }

  private void learnPalette(LayerLayout layer) {
    for (int slot = 0; slot < Palette.SIZE; slot++) {
      learnColor(layer.paletteAt() + 4 * slot, 3);
    }
    double rate =
        parameters.real(BETA_RATE) * Math.min(1, GENERATORS_PER_PALETTE / layer.generators());
    for (int g = 0; g < layer.generatorsAndFinals(); g++) {
      int at = layer.generatorAt()[g];
      // A speed of 0 marks a symmetry, or a final generator that is meant to leave colours alone.
      if (start[at + LayerLayout.SPEED] != 0) {
        learnWithin(at + COLOR, rate, 0, 1, 1);
        learnWithin(at + LayerLayout.SPEED, rate, 0, 1, 1);
      }
    }
  }

  /** Within the values that flame programs offer. */
  private void learnTone(int at) {
    double rate = parameters.real(TONE_RATE);
    double brightness = start[at + LayerLayout.BRIGHTNESS];
    double gamma = start[at + LayerLayout.GAMMA];
    learnWithin(at + LayerLayout.BRIGHTNESS, rate, 0, 4 * brightness, brightness);
    learnWithin(at + LayerLayout.GAMMA, rate, 1, Math.max(6, 1.5 * gamma), gamma);
    learnWithin(
        at + LayerLayout.THRESHOLD,
        rate,
        0,
        Math.max(0.1, 2 * start[at + LayerLayout.THRESHOLD]),
        0.1);
    learnWithin(at + LayerLayout.VIBRANCY, rate, 0, 1, 1);
    learnWithin(at + LayerLayout.HIGHLIGHT_POWER, rate, -1, 2, 1);
  }

  private void learnColor(int at, int count) {
    for (int i = at; i < at + count; i++) {
      learnWithin(i, parameters.real(COLOR_RATE), 0, 1, 1);
      isColor[i] = true;
    }
  }

  private void learnGeometry(LayerLayout layer) {
    // An artist's plane may be of any size, and so may the numbers of the camera.
    double zoom =
        layer.hasPalette() ? Math.sqrt(Math.abs(layer.layer().camera().determinant())) : 1;
    for (int i = 0; i < 6; i++) {
      double unit = i % 3 == 2 ? 1 : zoom;
      learn(layer.at() + CAMERA + i, unit * parameters.real(FINAL_RATE), unit);
    }
    for (int g = 0; g < layer.generatorsAndFinals(); g++) {
      int at = layer.generatorAt()[g];
      double rate = parameters.real(LEARNING_RATE);
      for (int i = 0; i < 6; i++) {
        learn(at + AFFINE + i, layer.hasPost()[g] ? BEFORE_POST * rate : rate, 1);
        learn(at + LayerLayout.POST + i, layer.hasPost()[g] ? rate : 0, 1);
      }
      for (int term = layer.firstTerm()[g];
          !layer.isLinear(g) && term < layer.firstTerm()[g + 1];
          term++) {
        learnTerm(layer, term);
      }
    }
    learnWeights(layer);
  }

  private void learnTerm(LayerLayout layer, int term) {
    Variation variation = Variation.values()[layer.variation()[term]];
    int at = layer.termAt()[term];
    learn(at, parameters.real(VARIATION_RATE), 1);
    for (String name : variation.parameters()) {
      boolean isCount =
          layer.hasPalette() && COUNTS.matcher(variation.flameName() + "_" + name).matches();
      learn(++at, isCount ? 0 : parameters.real(VARIATION_RATE), 1);
    }
  }

  private void learnWeights(LayerLayout layer) {
    DoubleSummaryStatistics weights =
        layer.layer().generators().stream().mapToDouble(Generator::weight).summaryStatistics();
    double most = Math.max(HEAVIEST * weights.getAverage(), 1.05 * weights.getMax());
    for (int g = 0; g < layer.generators(); g++) {
      int at = layer.generatorAt()[g] + WEIGHT;
      // Artists' weights differ by powers of ten, and a shared bound would raise the lightest.
      learnWithin(
          at,
          parameters.real(PROBABILITY_RATE),
          0,
          layer.hasPalette() ? Math.min(most, 50 * start[at]) : most,
          start[at]);
    }
  }

  /** A number with no bounds of its own. {@code freedom} holds it in multiples of the unit. */
  private void learn(int at, double rate, double unit) {
    if (Double.isInfinite(reach)) {
      all[at] = (float) rate;
    } else {
      // In the middle of its bounds, a logit moves its number by a quarter of their span.
      hold(at, 4 * rate, start[at] - reach * unit, start[at] + reach * unit, FASTEST_HELD);
    }
  }

  /** A number that moves as a logit. The bounds widen to take its start in. */
  private void learnWithin(int at, double rate, double least, double most, double unit) {
    double low = Math.min(least, start[at]);
    double high = Math.max(most, start[at]);
    double leeway = Double.isInfinite(reach) ? reach : reach * unit;
    hold(
        at,
        rate * (high - low),
        Math.max(low, start[at] - leeway),
        Math.min(high, start[at] + leeway),
        Math.max(rate, FASTEST_HELD));
  }

  private void hold(int at, double rateTimesSpan, double least, double most, double fastest) {
    if ((float) most > (float) least) {
      all[at] = (float) Math.min(fastest, rateTimesSpan / (most - least));
      lower[at] = (float) least;
      upper[at] = (float) most;
    }
  }

  float[] of(Schedule.Stage stage) {
    float[] rates = all.clone();
    for (int i = 0; stage.colorsOnly() && i < rates.length; i++) {
      rates[i] = isColor[i] ? rates[i] : 0;
    }
    return rates;
  }

  OptimizerConfig optimizer() {
    boolean adam =
        parameters.choice(OPTIMIZER, FlameSettings.OptimizerKind.class)
            == FlameSettings.OptimizerKind.ADAM;
    return new OptimizerConfig(BETA1, adam ? BETA2 : 0, lower, upper);
  }
}
