package flamesweep.internal.worker.fit;

import static flamesweep.internal.worker.fit.FlameSettings.COLOR_STEPS;
import static flamesweep.internal.worker.fit.FlameSettings.FINISH;
import static flamesweep.internal.worker.fit.FlameSettings.NOISE;
import static flamesweep.internal.worker.fit.FlameSettings.RESOLUTION;
import static flamesweep.internal.worker.fit.FlameSettings.SAMPLES;
import static flamesweep.internal.worker.fit.FlameSettings.SCHEDULE;
import static flamesweep.internal.worker.fit.FlameSettings.START_RESOLUTION;
import static flamesweep.internal.worker.fit.FlameSettings.STEPS;
import static flamesweep.internal.worker.fit.FlameSettings.SUPERSAMPLE;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.worker.settings.Parameters;
import java.util.ArrayList;
import java.util.List;

/** What each of a trial's steps is like. It spans all the steps, wherever the trial pauses. */
final class Schedule {
  /**
   * A stretch of steps with one size and one set of rates.
   *
   * @param until the first step after it
   * @param samples a layer, in each step
   */
  record Stage(int from, int until, Size size, int supersample, int samples, boolean colorsOnly) {}

  private static final int LEAST_SAMPLES = 64;
  private static final double SIZE_RATIO = 1.42;
  private static final double WARM_UP_STEPS = 5;
  private static final double LAST_SCALE = 0.02;

  /** Below 2, which is the usual cosine decay, the rates stay high for longer. */
  private static final float COSINE_POWER = 1.2f;

  private final int colorSteps;
  private final int steps;
  private final boolean decays;
  private final double noise;
  private final List<Stage> stages = new ArrayList<>();

  Schedule(Parameters parameters, double aspect) {
    colorSteps = parameters.count(COLOR_STEPS);
    steps = parameters.count(STEPS);
    decays = parameters.choice(SCHEDULE, FlameSettings.Decay.class) == FlameSettings.Decay.COSINE;
    noise = parameters.real(NOISE);
    int last = parameters.count(RESOLUTION);
    double growth = Math.max(1, (double) last / parameters.count(START_RESOLUTION));
    int sizes = 1 + (int) Math.round(StrictMath.log(growth) / StrictMath.log(SIZE_RATIO));
    Size finalSize = Size.withLongerSide(last, aspect);
    int supersample = parameters.count(SUPERSAMPLE);
    double perPixel =
        (double) parameters.whole(SAMPLES) / (double) finalSize.times(supersample).pixels();
    int plainSteps = supersample > 1 ? steps - (int) (steps * parameters.real(FINISH)) : steps;
    for (int i = 0; i < sizes; i++) {
      double shrinkage = StrictMath.pow(growth, (sizes - 1.0 - i) / Math.max(1, sizes - 1));
      Size size = Size.withLongerSide((int) Math.round(last / shrinkage), aspect);
      add((int) (plainSteps * (i + 1L) / sizes), size, 1, perPixel * (double) size.pixels());
    }
    add(steps, finalSize, supersample, (double) parameters.whole(SAMPLES));
  }

  private void add(int until, Size size, int supersample, double samples) {
    int count = Math.clamp(Math.round(samples), LEAST_SAMPLES, FlameSettings.MAX_SAMPLES);
    for (int end : new int[] {Math.min(until, colorSteps), until}) {
      int from = stages.isEmpty() ? 0 : stages.getLast().until;
      if (end > from) {
        stages.add(new Stage(from, end, size, supersample, count, end <= colorSteps));
      }
    }
  }

  List<Stage> stages() {
    return stages;
  }

  Stage stageOf(int step) {
    return stages.stream().filter(stage -> step < stage.until).findFirst().orElseThrow();
  }

  /** What the rates are multiplied by. */
  float learningRateScale(int step) {
    if (!decays) {
      return 1;
    }

    double warm = Math.min(1, (step + 1) / WARM_UP_STEPS);
    float cosine = Math.max(1e-6f, FloatMath.cos(FloatMath.PI / 2 * step / steps));
    // StrictMath.pow would allocate.
    float decay = FloatMath.exp(COSINE_POWER * FloatMath.log(cosine));
    return (float) (warm * (LAST_SCALE + (1 - LAST_SCALE) * decay));
  }

  float noise(int step) {
    return (float) (noise * Math.max(0, 1 - 2.0 * step / steps));
  }
}
