package flamesweep.internal.store.table;

import flamesweep.internal.worker.trial.ImageFingerprint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Hides near-duplicates. */
public final class DistinctTrials {
  /** ImageFingerprint that are further apart than this are never alike. */
  private static final double FAR = 0.02;

  /** Two draws of one flame are about half this far apart. */
  private static final double NEAR = 0.004;

  /**
   * Close fits all look like their target. Those from unrelated starts were measured to differ by
   * more than this share of their own error.
   */
  private static final double SHARE_OF_ERROR = 0.15;

  private record Seen(TrialRow row, byte[] look) {}

  private final TrialTable table;
  private final Map<Long, Long> founders = new HashMap<>();

  private DistinctTrials(TrialTable table) {
    this.table = table;
  }

  /**
   * At most {@code limit} of {@code rows}: the first of each kind, and then each that looks like
   * none already taken of its kind.
   */
  public static List<TrialRow> of(
      TrialReader reader, TrialKinds kinds, List<TrialRow> rows, int limit) {
    DistinctTrials judge = new DistinctTrials(reader.table());
    List<TrialRow> taken = new ArrayList<>();
    Map<Map<String, Object>, List<Seen>> seenByKind = new HashMap<>();
    for (TrialRow row : kinds.leadersFirst(rows)) {
      if (taken.size() >= limit) {
        break;
      }
      List<Seen> seen = seenByKind.computeIfAbsent(kinds.of(row), _ -> new ArrayList<>());
      Optional<Seen> next = reader.look(row.id()).map(look -> new Seen(row, look));
      if (next.isEmpty() || seen.stream().noneMatch(better -> judge.alike(better, next.get()))) {
        taken.add(row);
        next.ifPresent(seen::add);
      }
    }
    return taken;
  }

  private boolean alike(Seen better, Seen other) {
    double distance = ImageFingerprint.distance(better.look, other.look);
    if (distance >= FAR) {
      return false;
    }
    Double psnr = better.row.psnr();
    return psnr == null
        || distance < Math.max(NEAR, SHARE_OF_ERROR * StrictMath.pow(10, -psnr / 20))
        || founder(better.row.id()) == founder(other.row.id());
  }

  /** The fresh trial that this one descends from, by first parents. */
  private long founder(long trial) {
    List<Long> line = new ArrayList<>();
    long oldest = trial;
    while (!founders.containsKey(oldest)) {
      // Entered at once, so that even a table whose parents form a ring ends the walk.
      founders.put(oldest, oldest);
      line.add(oldest);
      oldest = table.find(oldest).flatMap(row -> row.parents().stream().findFirst()).orElse(oldest);
    }
    long founder = founders.getOrDefault(oldest, oldest);
    line.forEach(descendant -> founders.put(descendant, founder));
    return founder;
  }
}
