package flamesweep.internal.worker.fit;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every setting of the flame model, declared once. */
final class FlameSettings {
  private static final List<Setting> DECLARED = new ArrayList<>();

  static final String MAX = "max";
  static final int MAX_SAMPLES = 1 << 28;

  enum Init {
    TARGET,
    RANDOM
  }

  enum OptimizerKind {
    ADAM,
    SGD
  }

  enum Decay {
    COSINE,
    CONSTANT
  }

  enum Order {
    FRESH,
    FIXED
  }

  enum Colors {
    PAINTED,
    PALETTE
  }

  static final Setting SEED =
      declare(
          "seed",
          new Domain.Whole(0, Long.MAX_VALUE),
          null,
          "Decides all of a trial's randomness. By default each trial gets its own.");
  static final Setting RESOLUTION =
      declare(
          "resolution",
          new Domain.Whole(4, 1600),
          200L,
          "The longer side, in pixels, at the end of training.");
  static final Setting GENERATORS =
      declare(
          "generators",
          new Domain.Whole(1, Layer.MAX_GENERATORS),
          24L,
          "Generators in each layer. A starting flame keeps its own.");
  static final Setting LAYERS =
      declare(
          "layers",
          new Domain.Whole(1, Flame.MAX_LAYERS),
          3L,
          "Layers, each with an attractor of its own. A starting flame keeps its own.");
  static final Setting VARIATIONS =
      declare(
          "variations",
          new Domain.Text(VariationPlan::parse),
          "linear",
          "Variation names. `+` deals a layer's generators among variations, `/` separates layers, in rotation, and `any` is one that the seed picks.");
  static final Setting CHARACTER =
      declare(
          MotifSettings.CHARACTER,
          new Domain.Real(0, 1),
          0.4,
          "From 0, closest to the picture, to 1, most like a flame: filaments, glow and mixed colours. It sets how much the variations bend at the start, and the defaults of `white`, `max_beta` and `start_resolution`. With a `motif` it sets how many and how large the copies are, and its default is 0.5 for `fit: picture` and otherwise 0.7.");
  static final Setting STEPS =
      declare(
          "steps",
          new Domain.Whole(0, 10_000_000),
          400L,
          "Steps of gradient descent. With a `motif`, the default is 240.");
  static final Setting SAMPLES =
      declare(
          "samples",
          new Domain.Whole(64, MAX_SAMPLES),
          null,
          "Samples a layer in each of the last steps; earlier steps use as many for each pixel that they tone. By default 8 for each pixel of `resolution`.");
  static final Setting START_RESOLUTION =
      declare(
          "start_resolution",
          new Domain.Whole(4, 1600),
          null,
          "The longer side at the first step; at or above `resolution`, all steps are at `resolution`. By default from 3/4 of it at `character` 0 to 3/32 at 1; 3/4 for a starting flame or a child.");
  static final Setting SUPERSAMPLE =
      declare(
          "supersample",
          new Domain.Whole(1, 4),
          2L,
          "The last steps tone the picture at this many times the resolution and shrink it, as scoring does.");
  static final Setting FINISH =
      declare(
          "finish",
          new Domain.Real(0, 1),
          0.06,
          "The share of the steps, at the end, that use `supersample`. They cost more, and bring sharp edges closer.");
  static final Setting INIT =
      declare(
          "init",
          Domain.Word.of(Init.class),
          "target",
          "Generators on the target's patches of colour, or the paper's random start.");
  static final Setting OPTIMIZER =
      declare(
          "optimizer",
          Domain.Word.of(OptimizerKind.class),
          "adam",
          "Adam, or the paper's plain descent, which needs far larger rates.");
  static final Setting SCHEDULE =
      declare(
          "schedule",
          Domain.Word.of(Decay.class),
          "cosine",
          "How the rates change over the steps.");
  static final Setting ORDER =
      declare(
          "order",
          Domain.Word.of(Order.class),
          "fresh",
          "Fresh samples in each step, or the paper's one fixed order of generators.");
  static final Setting LEARNING_RATE =
      declare(
          "learning_rate",
          new Domain.Real(0, 1e6),
          0.025,
          "The rate of the generators' affines and post transforms.");
  static final Setting COLOR_RATE =
      declare(
          "color_rate",
          new Domain.Real(0, 1e6),
          0.13,
          "The rate of colours, palettes and the background, as logits.");
  static final Setting FINAL_RATE =
      declare(
          "final_rate", new Domain.Real(0, 1e6), 0.007, "The rate of each layer's `final` affine.");
  static final Setting BETA_RATE =
      declare(
          "beta_rate",
          new Domain.Real(0, 1e6),
          0.05,
          "The rate of beta, or of palette indices and their speeds, as logits.");
  static final Setting PROBABILITY_RATE =
      declare(
          "probability_rate",
          new Domain.Real(0, 1e6),
          0.02,
          "The rate of the generators' probabilities, as logits. At 0 they stay as they start, as in the paper.");
  static final Setting VARIATION_RATE =
      declare(
          "variation_rate",
          new Domain.Real(0, 1e6),
          0.006,
          "The rate of the variations' weights and parameters.");
  static final Setting POST =
      declare(
          "post",
          new Domain.Flag(),
          true,
          "Whether each non-linear generator learns a post transform. A starting flame keeps those that it has.");
  static final Setting COLOR_STEPS =
      declare(
          "color_steps",
          new Domain.Whole(0, 10_000_000),
          0L,
          "How many first steps learn colours only.");
  static final Setting CLIP =
      declare(
          "clip",
          new Domain.Real(0, 1e6),
          30.0,
          "No sample's gradient may be above this many times the usual one. 0 turns clipping off.");
  static final Setting NOISE =
      declare(
          "noise",
          new Domain.Real(0, 100),
          0.0,
          "A random push on all that is learned, relative to a full step. It dies away by the middle of training. With `order: fixed`, each step pushes the same way.");
  static final Setting OBJECTIVE =
      declare(
          "objective",
          Domain.Word.of(Objective.class),
          "mse",
          "The squared error alone, with the errors at a half, a quarter and an eighth of the size added, or with 1 - SSIM added; or the squared error after a blur of 1.5 pixels, which leaves a flame its own texture.");
  static final Setting OBJECTIVE_WEIGHT =
      declare(
          "objective_weight", new Domain.Real(0, 1000), 1.0, "Multiplies what `objective` adds.");
  static final Setting MASK_WEIGHT =
      declare(
          MotifSettings.MASK_WEIGHT,
          new Domain.Real(0, 1),
          1.0,
          "How fully training follows the spec's `mask`. The score always does.");
  static final Setting EXPOSURE =
      declare(
          "exposure",
          new Domain.Real(1e-3, 1e6),
          80.0,
          "Multiplies the density before the tone curve.");
  static final Setting WHITE =
      declare(
          "white",
          new Domain.Real(1e-3, 1e9, List.of(MAX)),
          null,
          "The exposed density at which a layer is fully bright. `max` is the densest pixel, as in the paper. By default from 60 at `character` 0 to 1500 at 1. A starting flame keeps its own, and its `exposure`.");
  static final Setting MAX_BETA =
      declare(
          "max_beta",
          new Domain.Real(1.1, 1000),
          null,
          "The most that beta may become; high values give each generator one flat colour. By default from 21 at `character` 0 to 2 at 1.");
  static final Setting FREEZE =
      declare(
          "freeze",
          new Domain.Text(Frozen::parse),
          "none",
          "What stays as it starts: `geometry`, `colors`, `background` or `layer N` (from 1), joined by `+`; or `none`.");

  static final Setting COLORING =
      declare(
          "coloring",
          Domain.Word.of(Colors.class),
          "painted",
          "`painted` blends a colour for each generator, in translucent layers. `palette` is flam3's way: one layer with a palette, brightness and gamma, which exports as one exact `.flame`. A starting flame keeps its own.");

  static final Setting TONE_RATE =
      declare(
          "tone_rate",
          new Domain.Real(0, 1e6),
          0.03,
          "The rate of flam3's tone (brightness, gamma and its threshold, vibrancy, highlights), as logits.");

  static final Setting FREEDOM =
      declare(
          "freedom",
          new Domain.Real(0, 1),
          1.0,
          "How far the fit may leave its start. At 0 nothing moves, at 0.1 no number moves by more than 0.06, at 0.5 by 0.5, and at 1 there is no limit. Below 1, children are not mutated, and stay as near to the sweep's `start`.");

  static final List<Setting> ALL =
      Stream.concat(DECLARED.stream(), MotifSettings.ALL.stream()).toList();

  private FlameSettings() {}

  private static Setting declare(
      String name, Domain domain, @Nullable Object defaultValue, String description) {
    Setting setting = new Setting(name, domain, defaultValue, description);
    DECLARED.add(setting);
    return setting;
  }
}
