package flamesweep.internal.dashboards.trial;

import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.store.SweepFolder;
import java.text.Normalizer;

/** A trial's flame, and the names of the files that are made from it. */
public record TrialFiles(SweepFolder folder, long trial) {
  private static final int MAX_STEM = 40;

  /** The sweep's name, as far as it is safe in a file's name, a header and a command. */
  public static String stem(SweepFolder folder) {
    String plain =
        Normalizer.normalize(folder.manifest().name(), Normalizer.Form.NFC)
            .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-")
            .replaceAll("^-|-$", "");
    int length = Math.min(MAX_STEM, plain.codePointCount(0, plain.length()));
    return plain.isEmpty() ? "sweep" : plain.substring(0, plain.offsetByCodePoints(0, length));
  }

  public String stem() {
    return stem(folder) + "-" + trial;
  }

  public Scene scene() {
    return folder
        .trials()
        .flame(trial)
        .map(Scenes::open)
        .orElseThrow(() -> HttpException.notFound("Trial " + trial + " left no flame."));
  }
}
