package flamesweep.internal.store;

import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.store.lease.Lease;
import flamesweep.internal.store.table.TableWriter;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.worker.settings.Setting;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a sweep's folder. Rows, checkpoints and the status reach it in the background
 * within seconds. If that fails, the next call throws a {@link StoreException}; what was written
 * stays valid, and {@link #close} tries once more to write the rest. Thread-safe.
 */
public final class SweepWriter implements AutoCloseable {
  /** A subfolder that the store leaves to the run's logs. */
  public static final String LOGS = "logs";

  private static final Duration WRITE_LAG = Duration.ofSeconds(2);
  private static final long MAX_PENDING_BYTES = 64 << 20;

  private final Storage storage;
  private final Lease lease;
  private final Duration leaseWait;
  private final SweepFolder folder;
  private final TableWriter table;
  private final Checkpoints checkpoints;
  private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
  private final BackgroundJobs heartbeat;
  private final BackgroundJobs jobs;
  private final Object statusLock = new Object();
  private volatile @Nullable SweepStatus status;
  private volatile boolean closed;

  /**
   * Makes the folder, or opens it to go on, and takes its lease.
   *
   * @param settings the model's, which give the table its columns
   * @param notices told of waits and of damaged files, in sentences for the user
   * @throws InputException if it holds something else or another sweep, or another run is live
   */
  public static SweepWriter open(
      Location location, SweepDefinition sweep, List<Setting> settings, Consumer<String> notices) {
    return open(location, location.storage(), sweep, settings, notices);
  }

  static SweepWriter open(
      Location location,
      Storage storage,
      SweepDefinition sweep,
      List<Setting> settings,
      Consumer<String> notices) {
    try {
      FolderSetup.refuseForeign(storage);
      return new SweepWriter(location, storage, sweep, settings, notices);
    } catch (IOException e) {
      throw StoreException.writing(location, e);
    }
  }

  private SweepWriter(
      Location location,
      Storage storage,
      SweepDefinition sweep,
      List<Setting> settings,
      Consumer<String> notices)
      throws IOException {
    this.storage = storage;
    heartbeat = new BackgroundJobs(location.toString(), failure);
    jobs = new BackgroundJobs(location.toString(), failure);
    long asked = System.nanoTime();
    lease = Lease.acquire(storage, Lease.TIMEOUT, notices);
    leaseWait = Duration.ofNanos(System.nanoTime() - asked);
    heartbeat.repeat("lease", Lease.RENEWAL, lease::renew);
    try {
      folder = FolderSetup.prepare(location, storage, sweep);
      table = new TableWriter(storage, lease, settings, notices);
      checkpoints = new Checkpoints(storage, lease, notices);
    } catch (IOException | RuntimeException e) {
      heartbeat.stop();
      heartbeat.attempt(() -> FolderSetup.undo(storage));
      heartbeat.attempt(lease::close);
      throw e;
    }
    checkpoints.trials().stream().filter(table::has).forEach(checkpoints::discard);
    jobs.repeat("rows", WRITE_LAG, this::flushRowsThenStatus);
    jobs.repeat("checkpoints", WRITE_LAG, checkpoints::flush);

    jobs.repeat("merge", WRITE_LAG, () -> table.merge(jobs::isStopping));
  }

  /** For the stored problem, the earlier rows and the state files. */
  public SweepFolder folder() {
    return folder;
  }

  /**
   * Adds a trial's row, and deletes its checkpoint once the row is safe.
   *
   * @return false if the trial has a row already; that one stays
   */
  public boolean add(TrialResult result) {
    boolean added = table.add(result);
    if (table.pendingBytes() > MAX_PENDING_BYTES) {
      jobs.attempt(this::flushRows);
    }
    check();
    return added;
  }

  /** Takes these trials' rows out of the table before it returns, so that they can run again. */
  public void removeRows(Set<Long> trials) {
    jobs.attempt(
        () -> {
          flushRows();
          table.remove(trials);
        });
    check();
  }

  /** How long opening waited to learn that an earlier run is dead. */
  public Duration leaseWait() {
    return leaseWait;
  }

  /** Replaces all that is kept of an unfinished trial. The bytes are not copied. */
  public void saveCheckpoint(long trial, byte[] bytes) {
    if (!table.has(trial)) {
      checkpoints.save(trial, bytes);
    }
    check();
  }

  /** The last one saved; absent if there is none, or it is damaged. */
  public Optional<byte[]> checkpoint(long trial) {
    return checkpoints.read(trial);
  }

  /** The trials that have a checkpoint and no row. */
  public Set<Long> checkpointedTrials() {
    Set<Long> trials = checkpoints.trials();
    trials.removeIf(table::has);
    return trials;
  }

  /** Replaces a small file of the scheduler's, whole, before it returns. */
  public void writeState(String name, byte[] bytes) {
    jobs.attempt(
        () -> {
          lease.verify();
          storage.publish(SweepFolder.STATE + name, bytes);
        });
    check();
  }

  /**
   * Cheap enough to call after every task. A run's first status is written at once, so that the
   * folder of a run that is killed early does not keep an earlier run's "finished".
   */
  public void report(SweepStatus progress) {
    boolean isFirst = status == null;
    status = progress;
    if (isFirst) {
      jobs.attempt(this::flushRowsThenStatus);
    }
    check();
  }

  /** Writes now all that has been added, saved or reported. */
  public void flush() {
    flushAll();
    check();
  }

  private void check() {
    RuntimeException first = failure.get();
    if (first != null) {
      throw first;
    }
    if (closed) {
      throw new IllegalStateException("The writer of " + folder.location() + " is closed");
    }
  }

  private void flushAll() {
    jobs.attempt(this::flushRowsThenStatus);
    jobs.attempt(checkpoints::flush);
  }

  private void flushRows() throws IOException {
    table.flush().forEach(checkpoints::discard);
  }

  /** A status is written only after the rows that it counts, and not at all if they fail. */
  private void flushRowsThenStatus() throws IOException {
    synchronized (statusLock) {
      SweepStatus latest = status;
      flushRows();
      if (latest != null) {
        lease.verify();
        if (latest.phase() == SweepStatus.Phase.RUNNING) {
          storage.publishUnsynced(SweepStatus.FILE, latest.toBytes());
        } else {
          storage.publish(SweepStatus.FILE, latest.toBytes());
        }
      }
    }
  }

  /** Writes what is waiting and lets go of the folder. A status still running becomes stopped. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    jobs.stop();
    // A failure is forgotten if the disk takes everything now.
    failure.set(null);
    SweepStatus last = status;
    status = last == null ? null : last.stopped();
    flushAll();
    if (last != null && last.phase() == SweepStatus.Phase.FINISHED) {
      jobs.attempt(table::mergeLeftovers);
    }
    heartbeat.stop();
    heartbeat.attempt(lease::close);
    RuntimeException first = failure.get();
    if (first != null) {
      throw first;
    }
  }
}
