package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.SweepDefinition;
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
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes sweeps of the flame model with made-up scores, far faster than trials could fill them. */
final class MadeUpTable {
  private static final int THUMBNAIL_BYTES = 1500;
  private static final int CURVE_POINTS = 20;
  private static final int ROWS_A_FLUSH = 200;

  private MadeUpTable() {}

  /** With noise for flames and thumbnails. */
  static void write(Path folder, int rows) {
    Problem problem =
        new Problem(
            Models.DEFAULT,
            Picture.filled(new Size(32, 32), Rgba.WHITE),
            null,
            null,
            ScoreRecipe.of(32));
    Random random = new Random(2);
    String flame =
        random.doubles(100).mapToObj(Double::toString).collect(Collectors.joining(", ", "[", "]"));
    write(folder, rows, problem, flame, () -> bytes(random, THUMBNAIL_BYTES));
  }

  static void write(
      Path folder, int rows, Problem problem, String flame, Supplier<byte[]> thumbnails) {
    Model model = Models.named(problem.model());
    Random random = new Random(1);
    LossCurve curve =
        new LossCurve(IntStream.range(0, CURVE_POINTS).toArray(), new float[CURVE_POINTS]);
    int lookBytes = ImageFingerprint.of(Picture.filled(new Size(1, 1), Rgba.WHITE)).length;
    Consumer<String> warnings = System.err::println;
    try (SweepWriter writer =
        SweepWriter.open(
            Location.of(folder),
            new SweepDefinition("table", "", problem, null),
            model.settings(),
            warnings)) {
      for (int id = 0; id < rows; id++) {
        Parameters drawn =
            Parameters.of(
                Map.of(
                    Model.SEED,
                    (long) id,
                    "learning_rate",
                    0.05 * random.nextDouble(),
                    "generators",
                    2L + random.nextInt(30)));
        Score score =
            new Score(
                random.nextDouble(),
                random.nextDouble(),
                random.nextDouble(),
                thumbnails.get(),
                bytes(random, lookBytes));
        writer.add(
            new TrialResult(
                id,
                TrialState.COMPLETE,
                model.complete(drawn, problem, new Origin.Fresh()),
                List.of(),
                2,
                List.of(random.nextDouble(), random.nextDouble()),
                20,
                score,
                flame,
                curve,
                null,
                new Cost(random.nextDouble(), "cpu", "cpu", "host"),
                id));
        if (id % ROWS_A_FLUSH == 0) {
          writer.flush();
        }
      }
      writer.report(new SweepStatus(SweepStatus.Phase.FINISHED, (long) rows, rows, 0, rows, null));
    }
  }

  private static byte[] bytes(Random random, int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
