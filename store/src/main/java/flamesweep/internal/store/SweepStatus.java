package flamesweep.internal.store;

import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.store.lease.Lease;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's progress, as its latest run told it.
 *
 * @param planned how many trials it will have in the end; absent where only time decides
 * @param ended trials with a row
 * @param running trials on a core or device now
 * @param elapsed seconds, over all runs of the folder
 * @param secondsLeft absent where there is no estimate
 * @param budget the seconds that it may take over all runs, if they are limited
 */
public record SweepStatus(
    Phase phase,
    @Nullable Long planned,
    long ended,
    long running,
    double elapsed,
    @Nullable Double secondsLeft,
    @Nullable Double budget) {
  static final String FILE = "status.json";

  /** Whether a run is at work. */
  public enum Phase {
    RUNNING,
    /** Interrupted or killed. Running the same command goes on. */
    STOPPED,
    /** Its trials have ended or its time is used up, and all its rows are on disk. */
    FINISHED
  }

  /** Of a sweep with no time budget. */
  public SweepStatus(
      Phase phase,
      @Nullable Long planned,
      long ended,
      long running,
      double elapsed,
      @Nullable Double secondsLeft) {
    this(phase, planned, ended, running, elapsed, secondsLeft, null);
  }

  /**
   * What a progress bar shows, from 0 to 1: {@code ended} of {@code planned}, or {@code elapsed} of
   * {@code budget} where that is further. Absent where neither limit is known.
   */
  public @Nullable Double fraction() {
    if (phase == Phase.FINISHED) {
      return 1.0;
    }
    return planned == null && budget == null
        ? null
        : Double.valueOf(Math.min(1, Math.max(shareOfTrials(), shareOfTime())));
  }

  /** Whether {@link #fraction} measures time, so that a bar's label should not count trials. */
  public boolean isMeasuredByTime() {
    return shareOfTime() > shareOfTrials();
  }

  private double shareOfTrials() {
    return planned == null ? 0 : (double) ended / Math.max(1, planned);
  }

  private double shareOfTime() {
    return budget == null ? 0 : elapsed / budget;
  }

  SweepStatus stopped() {
    return phase == Phase.RUNNING
        ? new SweepStatus(Phase.STOPPED, planned, ended, 0, elapsed, null, budget)
        : this;
  }

  /** Absent where there is none, or a power cut has damaged it. */
  static Optional<SweepStatus> read(Storage storage) {
    try {
      Optional<JsonFile> file = storage.readIfPresent(FILE).map(JsonFile::parse);
      if (file.isEmpty()) {
        return Optional.empty();
      }
      JsonFile json = file.get();
      SweepStatus told =
          new SweepStatus(
              Phase.valueOf(json.text("phase").toUpperCase(Locale.ROOT)),
              json.has("planned") ? json.whole("planned") : null,
              json.whole("ended"),
              json.whole("running"),
              json.real("elapsed"),
              json.has("seconds_left") ? json.real("seconds_left") : null,
              json.has("budget") ? json.real("budget") : null);
      boolean recent =
          System.currentTimeMillis() - json.whole("written")
              < Lease.TIMEOUT.multipliedBy(2).toMillis();
      return Optional.of(
          told.phase == Phase.RUNNING && recent && Lease.mayBeLive(storage)
              ? told
              : told.stopped());
    } catch (JsonFile.MalformedException | IllegalArgumentException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw StoreException.reading(storage.describe(Lease.FOLDER), e);
    }
  }

  byte[] toBytes() {
    return new JsonFile()
        .with("phase", phase.name().toLowerCase(Locale.ROOT))
        .with("planned", planned)
        .with("ended", ended)
        .with("running", running)
        .with("elapsed", elapsed)
        .with(
            "seconds_left",
            secondsLeft != null && Double.isFinite(secondsLeft) ? secondsLeft : null)
        .with("budget", budget)
        .with("fraction", fraction())
        .with("written", System.currentTimeMillis())
        .toBytes();
  }
}
