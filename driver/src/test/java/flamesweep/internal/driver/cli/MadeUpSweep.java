package flamesweep.internal.driver.cli;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.ImageFingerprint;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's folder with chosen rows, for the commands that read one. */
final class MadeUpSweep {
  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("seed", new Domain.Whole(0, 1000), null, ""),
          new Setting("layers", new Domain.Whole(1, 8), 1L, ""));

  /** The one trial with another number of layers. */
  static final long DEEPER_TRIAL = 900;

  private MadeUpSweep() {}

  /** Adds the rows, in a file of their own. */
  static void write(Path folder, TrialResult... rows) {
    write(folder, null, rows);
  }

  static void write(Path folder, @Nullable SweepStatus status, TrialResult[] rows) {
    Problem problem = new Problem("flame", grey(1), null, Rgba.WHITE, ScoreRecipe.of(20));
    SweepDefinition sweep = new SweepDefinition("made-up", "", problem, null);
    List<Setting> settings = new ArrayList<>(SETTINGS);
    if (Stream.of(rows).anyMatch(row -> row.parameters().has(MotifSettings.MOTIF))) {
      settings.add(MotifSettings.MOTIF);
    }
    try (SweepWriter writer = SweepWriter.open(Location.of(folder), sweep, settings, _ -> {})) {
      List.of(rows).forEach(writer::add);
      if (status != null) {
        writer.report(status);
      }
    }
  }

  /** A trial whose picture is one grey, from 0 to 1. */
  static TrialResult scored(long id, TrialState state, double loss, double grey, String flame) {
    return row(id, state, score(loss, grey), flame, null, List.of());
  }

  /** A complete trial of this motif, whose picture is black. */
  static TrialResult ofMotif(long id, String motif, double loss, String flame) {
    return row(
        id, TrialState.COMPLETE, score(loss, 0), flame, null, List.of(), Map.of("motif", motif));
  }

  static TrialResult bred(long id, long parent, double loss, double grey) {
    return row(id, TrialState.COMPLETE, score(loss, grey), "{}", null, List.of(parent));
  }

  private static Score score(double loss, double grey) {
    return new Score(loss, 20.0, 0.5, new byte[1], ImageFingerprint.of(grey(grey)));
  }

  static TrialResult failed(long id, String error) {
    return row(id, TrialState.FAILED, null, null, error, List.of());
  }

  private static TrialResult row(
      long id,
      TrialState state,
      @Nullable Score score,
      @Nullable String flame,
      @Nullable String error,
      List<Long> parents) {
    return row(
        id, state, score, flame, error, parents, Map.of("layers", id == DEEPER_TRIAL ? 4L : 3L));
  }

  private static TrialResult row(
      long id,
      TrialState state,
      @Nullable Score score,
      @Nullable String flame,
      @Nullable String error,
      List<Long> parents,
      Map<String, Object> values) {
    Parameters parameters = Parameters.of(values).with("seed", 100 + id);
    return new TrialResult(
        id,
        state,
        parameters,
        parents,
        1,
        List.of(),
        10,
        score,
        flame,
        LossCurve.EMPTY,
        error,
        new Cost(1.5, "cpu", "cpu", "here"),
        0);
  }

  private static Picture grey(double level) {
    return Picture.filled(new Size(6, 4), Rgba.opaque(level, level, level));
  }
}
