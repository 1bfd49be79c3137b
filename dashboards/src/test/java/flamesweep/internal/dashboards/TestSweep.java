package flamesweep.internal.dashboards;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.ImageFingerprint;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A sweep's folder, filled with made-up rows. Trial i has the i-th lowest loss; its {@code
 * generators} are 8, 16 and 24 in turn; and trials that are equal modulo 4 look alike.
 */
public final class TestSweep implements AutoCloseable {
  /** It would run, if it were ever taken for markup. */
  public static final String MARKUP = "</script><img src=x onerror=console.error(1)><!--";

  public static final Size SIZE = new Size(48, 32);

  private static final String LAYER =
      """
      {"beta": 2, "exposure": 80, "white": 400, "final": [%s, 0, 0, 0, 0.6, 0], "generators": [
        {"weight": 1, "affine": [0.5, 0, -0.5, 0, 0.5, 0.5], "variations": {"linear": {"weight": 1}}, "color": [1, 0.2, 0, 1]},
        {"weight": 1, "affine": [0.5, 0, 0.5, 0, 0.5, 0.5], "variations": {"linear": {"weight": 1}}, "color": [0, 0.6, 1, 1]},
        {"weight": 1, "affine": [0.5, 0, 0, 0, 0.5, -0.5], "variations": {"linear": {"weight": 1}}, "color": [1, 1, 0.3, 1]}]}""";

  public static final String FLAME =
      "{\"format\": 1, \"aspect\": 1.5, \"background\": [0, 0, 0], \"layers\": [%s, %s]}"
          .formatted(LAYER.formatted("0.9"), LAYER.formatted("0.3"));

  private static final Cost COST = new Cost(1, "cpu", "test", "here");
  private static final LossCurve CURVE =
      new LossCurve(new int[] {0, 5, 9}, new float[] {0.3f, 0.1f, 0.05f});
  private static final List<Rgba> LOOKS =
      List.of(Rgba.BLACK, Rgba.WHITE, Rgba.opaque(1, 0, 0), Rgba.opaque(0, 0, 1));

  private final Path path;
  private final SweepWriter writer;

  public TestSweep(Path path, String name, boolean hasTarget) {
    this(path, name, hasTarget, List.of());
  }

  public TestSweep(Path path, String name, boolean hasTarget, List<String> per) {
    this.path = path;
    Problem problem =
        new Problem(
            Models.DEFAULT,
            hasTarget ? Picture.filled(SIZE, Rgba.opaque(0, 1, 0)) : null,
            null,
            Rgba.BLACK,
            ScoreRecipe.of(SIZE.width()));
    writer =
        SweepWriter.open(
            Location.of(path),
            new SweepDefinition(name, "", problem, null, per),
            Models.named(Models.DEFAULT).settings(),
            _ -> {});
  }

  /** Trials 0 to 11 are complete, 12 to 14 pruned, 15 was bred and 16 failed. */
  public static SweepFolder usual(Path path) {
    try (TestSweep sweep = new TestSweep(path, MARKUP, true)) {
      sweep
          .add(0, 12, TrialState.COMPLETE)
          .add(12, 15, TrialState.PRUNED)
          .add(15, TrialState.PRUNED, List.of(1L, 2L))
          .fail(16, MARKUP);
      return sweep.folder();
    }
  }

  public static double lossOf(long id) {
    return (id + 1) / 1000.0;
  }

  public TestSweep add(int from, int until, TrialState state) {
    IntStream.range(from, until).forEach(id -> add(id, state, List.of()));
    return this;
  }

  private TestSweep add(int id, TrialState state, List<Long> parents) {
    Picture picture = Picture.filled(SIZE, LOOKS.get(id % LOOKS.size()));
    Score score =
        new Score(lossOf(id), 20.0, 0.5, Images.jpeg(picture), ImageFingerprint.of(picture));
    // They end in the order 3, 2, 1, 0, 7, 6, 5, 4 and so on.
    writer.add(
        new TrialResult(
            id,
            state,
            parameters(id),
            parents,
            state == TrialState.COMPLETE ? 1 : 0,
            List.of(2 * lossOf(id)),
            10,
            score,
            FLAME,
            CURVE,
            null,
            COST,
            id ^ 3));
    return this;
  }

  public TestSweep fail(int id, String reason) {
    writer.add(
        new TrialResult(
            id,
            TrialState.FAILED,
            parameters(id),
            List.of(),
            0,
            List.of(),
            0,
            null,
            null,
            LossCurve.EMPTY,
            reason,
            COST,
            id));
    return this;
  }

  private static Parameters parameters(int id) {
    return Parameters.of(
        Map.of(
            "seed",
            Long.MAX_VALUE - id,
            "steps",
            10L,
            "generators",
            8L * (id % 3 + 1),
            "learning_rate",
            (id + 1) / 999.0,
            "variations",
            id % 2 == 0 ? "linear" : "linear+swirl"));
  }

  public TestSweep report(SweepStatus.Phase phase, long planned, long ended) {
    writer.report(new SweepStatus(phase, planned, ended, 0, 1, null));
    return this;
  }

  /** With all that has been added so far. */
  public SweepFolder folder() {
    writer.flush();
    return SweepFolder.open(Location.of(path));
  }

  @Override
  public void close() {
    writer.close();
  }
}
