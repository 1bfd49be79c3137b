package flamesweep.internal.worker.curve;

import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.util.List;

/** Every setting of the curve model, declared once. */
final class CurveSettings {
  enum Init {
    KOCH,
    ARROWHEAD
  }

  static final Setting SEED =
      new Setting(
          Model.SEED,
          new Domain.Whole(0, Long.MAX_VALUE),
          null,
          "Decides the noise and any random flips. By default each trial gets its own.");
  static final Setting INIT =
      new Setting(
          "init",
          Domain.Word.of(Init.class),
          "arrowhead",
          "The start: the Koch curve or the Sierpinski arrowhead.");
  static final Setting POINTS =
      new Setting(
          "points",
          new Domain.Whole(1, BaseShape.MAX_POINTS),
          null,
          "Control points between the two ends. By default 3 for `koch` and 2 for `arrowhead`. A starting curve keeps its own.");
  static final Setting DEPTH =
      new Setting(
          "depth",
          new Domain.Whole(1, Curve.MAX_DEPTH),
          null,
          "Levels of recursion, which make (`points` + 1) to this power segments. By default the most that make no more than 400, or a starting curve's own.");
  static final Setting FLIPS =
      new Setting(
          "flips",
          new Domain.Text(FlipPlan::parse),
          FlipPlan.KEEP,
          "How the curve lies on each piece: `plain`, `reflect`, `reverse`, `both`, `random` or `keep` (as the start has it). Several joined by `+` are dealt in rotation.");
  static final Setting ENDS =
      new Setting(
          "ends",
          new Domain.Text(Ends::check),
          "bottom",
          "The two fixed ends: the `bottom`, `middle` or `diagonal` of the box around the target's figure, or `x y x y` in the frame. A starting curve keeps its own.");
  static final Setting NOISE =
      new Setting(
          "noise",
          new Domain.Real(0, 1),
          null,
          "The standard deviation of the noise on each offset at the start; the ends are 1 apart. By default 0.03, or 0 for a starting curve.");
  static final Setting STEPS =
      new Setting(Model.STEPS, new Domain.Whole(0, 10_000_000), 300L, "Steps of gradient descent.");
  static final Setting RESOLUTION =
      new Setting(
          "resolution",
          new Domain.Whole(8, 1600),
          100L,
          "The longer side, in pixels, of the training picture.");
  static final Setting SIGMA =
      new Setting(
          "sigma",
          new Domain.Real(0.6, 16),
          3.0,
          "The line's width, in training pixels: ink is exp(-d² / sigma²) at a distance d.");
  static final Setting BLUR =
      new Setting(
          "blur",
          new Domain.Real(0, 400),
          2.0,
          "The standard deviation, in training pixels, of the blur on the error at the end.");
  static final Setting START_BLUR =
      new Setting(
          "start_blur",
          new Domain.Real(0, 400),
          8.0,
          "The blur at the first step, if that is more than `blur`. A wide one pulls the curve from afar.");
  static final Setting PENALTY =
      new Setting(
          "penalty",
          new Domain.Real(0, 1000),
          0.07,
          "The weight of the penalty on crossings. 0 turns it off.");
  static final Setting FRAME_PENALTY =
      new Setting(
          "frame_penalty",
          new Domain.Real(0, 1e6),
          100.0,
          "The weight of the penalty on leaving the frame. At 0, what lies outside costs nothing.");
  static final Setting LEARNING_RATE =
      new Setting(
          "learning_rate",
          new Domain.Real(0, 1e6),
          0.005,
          "Adam's rate for the offsets, on a cosine decay.");

  static final List<Setting> ALL =
      List.of(
          SEED,
          INIT,
          POINTS,
          DEPTH,
          FLIPS,
          ENDS,
          NOISE,
          STEPS,
          RESOLUTION,
          SIGMA,
          BLUR,
          START_BLUR,
          PENALTY,
          FRAME_PENALTY,
          LEARNING_RATE);

  private CurveSettings() {}
}
