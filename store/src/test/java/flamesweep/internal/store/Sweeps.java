package flamesweep.internal.store;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Small made-up sweeps. */
public final class Sweeps {
  public static final List<Setting> SETTINGS =
      List.of(
          new Setting("seed", new Domain.Whole(0, Long.MAX_VALUE), null, ""),
          new Setting("learning_rate", new Domain.Real(0, 1), 0.02, ""),
          new Setting("white", new Domain.Real(1, 1e6, List.of("max")), 400.0, ""),
          new Setting("learn_post", new Domain.Flag(), false, ""),
          new Setting("variations", new Domain.Text(_ -> {}), "linear", ""));

  private Sweeps() {}

  public static Picture picture(long seed) {
    Random random = new Random(seed);
    float[] rgb = new float[3 * 6 * 4];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = random.nextFloat();
    }
    return new Picture(new Size(6, 4), rgb);
  }

  public static SweepDefinition definition() {
    return definition(new Problem("flame", picture(1), null, Rgba.WHITE, ScoreRecipe.of(20)));
  }

  public static SweepDefinition definition(Problem problem) {
    return new SweepDefinition("test", "target: café.png\n", problem, null);
  }

  public static SweepWriter writer(Location location) {
    return SweepWriter.open(location, definition(), SETTINGS, _ -> {});
  }

  public static SweepWriter writer(Path folder) {
    return writer(Location.of(folder));
  }

  public static TrialTable table(Path folder) {
    return SweepFolder.open(Location.of(folder)).trials().table();
  }

  public static List<Long> ids(TrialTable table) {
    return table.rows().stream().map(TrialRow::id).sorted().toList();
  }

  public static List<Long> upTo(long count) {
    return LongStream.range(0, count).boxed().toList();
  }

  public static Parameters parameters(long id) {
    return Parameters.of(
        Map.of(
            "seed",
            Long.MAX_VALUE - id,
            "learning_rate",
            0.1 / (id + 3),
            "white",
            id % 2 == 0 ? (Object) 400.0 : "max",
            "learn_post",
            id % 3 == 0,
            "variations",
            "linear+héart / swirl"));
  }

  public static byte[] thumbnail(long id) {
    byte[] bytes = new byte[3000];
    new Random(id).nextBytes(bytes);
    return bytes;
  }

  public static TrialResult complete(long id) {
    return scored(id, TrialState.COMPLETE, 2, 1.0 / (id + 7));
  }

  public static TrialResult scored(long id, TrialState state, int rung, double loss) {
    return new TrialResult(
        id,
        state,
        parameters(id),
        id > 1 ? List.of(id - 1, id - 2) : List.of(),
        rung,
        List.of(0.5, loss),
        100,
        new Score(loss, 20.5, 0.75, thumbnail(id), new byte[] {(byte) id}),
        "{\"id\": " + id + "}",
        new LossCurve(new int[] {0, (int) id + 1}, new float[] {0.5f, 0.25f}),
        null,
        new Cost(1.5, "cpu", "avx", "here"),
        id + 0.5);
  }

  public static TrialResult failed(long id, String error) {
    return new TrialResult(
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
        error,
        new Cost(0, "cpu", "avx", "here"),
        0);
  }

  public static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
