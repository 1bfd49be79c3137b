package flamesweep.internal.worker.trial;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import java.util.HashMap;
import java.util.Map;

/** Small trials for tests. */
public final class Trials {
  public static final Backend BACKEND = Backends.cpu();

  private Trials() {}

  /** A red disc and a blue bar on pale paper, wider than high. */
  public static Picture target() {
    Picture picture = Picture.filled(new Size(72, 48), Rgba.opaque(0.9, 0.9, 0.8));
    for (int i = 0; i < 72 * 48; i++) {
      int x = i % 72;
      int y = i / 72;
      if (Math.hypot(x - 20, y - 24) < 13) {
        System.arraycopy(new float[] {0.8f, 0.1f, 0.1f}, 0, picture.rgb(), 3 * i, 3);
      } else if (x > 44 && x < 62 && y > 6 && y < 42) {
        System.arraycopy(new float[] {0.1f, 0.2f, 0.7f}, 0, picture.rgb(), 3 * i, 3);
      }
    }
    return picture;
  }

  public static Problem problem() {
    return new Problem(Models.DEFAULT, target(), null, null, ScoreRecipe.of(36));
  }

  /** The settings alternate with their values. */
  public static Trial trial(Origin origin, Object... settings) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "seed",
                1L,
                "layers",
                2L,
                "generators",
                6L,
                "resolution",
                36L,
                "start_resolution",
                18L,
                "steps",
                60L));
    for (int i = 0; i < settings.length; i += 2) {
      values.put((String) settings[i], settings[i + 1]);
    }
    return new Trial(
        0, Models.named(Models.DEFAULT).complete(Parameters.of(values), problem(), origin), origin);
  }

  public static Trial fresh(Object... settings) {
    return trial(new Origin.Fresh(), settings);
  }

  public static Outcome run(Problem problem, Trial trial) {
    return SliceRunner.run(
        problem,
        new Slice(trial, null, Model.steps(trial.parameters()), Slice.Scoring.FULL),
        BACKEND,
        () -> false);
  }

  public static Outcome.Scored scored(Trial trial) {
    Outcome outcome = run(problem(), trial);
    assertThat(outcome).isInstanceOf(Outcome.Scored.class);
    return (Outcome.Scored) outcome;
  }

  public static Flame flame(Trial trial) {
    return FlameJson.read(scored(trial).flame());
  }

  /** Prints a trial's flame, for comparing JVMs. */
  public static void main(String[] args) {
    System.out.print(
        scored(
                fresh(
                    "variations",
                    "linear+spherical / swirl+julian",
                    "steps",
                    12L,
                    "resolution",
                    12L))
            .flame());
  }
}
