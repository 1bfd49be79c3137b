package flamesweep.internal.worker.explore;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.worker.fit.VariationPlan;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.util.List;

/** Every setting of the explore model, declared once. */
final class ExploreSettings {
  static final Setting SEED =
      new Setting(
          Model.SEED,
          new Domain.Whole(0, Long.MAX_VALUE),
          null,
          "Decides the flame. By default each trial gets its own.");
  static final Setting GENERATORS =
      new Setting(
          "generators",
          new Domain.Whole(1, Layer.MAX_GENERATORS),
          3L,
          "Generators in the flame's one layer. A starting flame keeps its own.");
  static final Setting VARIATIONS =
      new Setting(
          "variations",
          new Domain.Text(VariationPlan::parse),
          "linear+any+any",
          "Variation names. `+` deals the generators among variations, and `any` is one that the seed picks.");
  static final Setting PROBABILITY =
      new Setting(
          "probability",
          new Domain.Real(0, 1),
          null,
          "The first generator's probability; the others share the rest evenly. By default all are equal.");
  static final Setting MIN_SCALE =
      new Setting(
          "min_scale",
          new Domain.Real(0, 100),
          0.5,
          "Each generator turns by a random angle, and scales by at least this.");
  static final Setting MAX_SCALE =
      new Setting("max_scale", new Domain.Real(0, 100), 1.0, "And by at most this.");
  static final Setting SKEW =
      new Setting(
          "skew",
          new Domain.Real(0, 10),
          0.1,
          "Each of an affine's four linear numbers then moves by up to this times the scale. At 0 it keeps angles.");
  static final Setting SHIFT =
      new Setting(
          "shift",
          new Domain.Real(0, 100),
          1.0,
          "Each generator shifts by up to this along each axis.");
  static final Setting MIN_POWER =
      new Setting(
          "min_power",
          new Domain.Real(-10, 10),
          0.0,
          "The least `power` of a `radial_power` generator.");
  static final Setting MAX_POWER =
      new Setting("max_power", new Domain.Real(-10, 10), 2.0, "The greatest.");
  static final Setting SPREAD =
      new Setting(
          "spread",
          new Domain.Real(0, 1),
          0.5,
          "Other variations' parameters differ from their usual values by up to this share.");
  static final Setting HUE =
      new Setting(
          "hue",
          new Domain.Real(0, 360),
          null,
          "The first generator's hue, in degrees. By default the seed picks it.");
  static final Setting HUE_RANGE =
      new Setting(
          "hue_range",
          new Domain.Real(-360, 360),
          110.0,
          "How many degrees further on the last generator's hue is.");
  static final Setting BRIGHTNESS =
      new Setting(
          "brightness",
          new Domain.Real(0, 1000),
          1.0,
          "Multiplies the exposure, which is otherwise set from the flame's own density.");
  static final Setting MUTATION =
      new Setting(
          "mutation",
          new Domain.Real(0, 10),
          0.15,
          "Each number of a starting flame's or a parent's affines moves by up to this.");

  static final List<Setting> ALL =
      List.of(
          SEED,
          GENERATORS,
          VARIATIONS,
          PROBABILITY,
          MIN_SCALE,
          MAX_SCALE,
          SKEW,
          SHIFT,
          MIN_POWER,
          MAX_POWER,
          SPREAD,
          HUE,
          HUE_RANGE,
          BRIGHTNESS,
          MUTATION);

  private ExploreSettings() {}
}
