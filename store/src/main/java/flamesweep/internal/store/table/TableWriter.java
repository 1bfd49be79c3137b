package flamesweep.internal.store.table;

import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.lease.Lease;
import flamesweep.internal.worker.settings.Setting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.parquet.hadoop.ParquetWriter;
import org.jspecify.annotations.Nullable;

/**
 * The table's one writer. A merge publishes its file before it deletes the parts, so a crash can
 * leave a row twice but never lose one; the next writer removes the doubles. Thread-safe.
 */
public final class TableWriter {
  private final Storage storage;
  private final PartWriter parts;
  private final RowLayout layout;
  private final Consumer<String> notices;
  private final Map<String, MergePolicy.Mergeable> mergeable = new ConcurrentSkipListMap<>();
  private final Set<Long> trials = ConcurrentHashMap.newKeySet();
  private final List<Pending> pending = new ArrayList<>();
  private final Object flushing = new Object();
  private final Object merging = new Object();

  private long pendingBytes;

  private record Pending(long trial, @Nullable Object[] cells, long bytes) {}

  /** Removes duplicate rows and sets damaged files aside. */
  public TableWriter(Storage storage, Lease lease, List<Setting> settings, Consumer<String> notices)
      throws IOException {
    this.storage = storage;
    this.parts = new PartWriter(storage, lease);
    this.layout = new RowLayout(settings);
    this.notices = notices;
    for (Storage.Entry file : PartFile.list(storage).reversed()) {
      try {
        adopt(Part.load(storage, file));
      } catch (DamagedFileException e) {
        notices.accept(
            e.getMessage()
                + ". It was moved to "
                + parts.setAside(file)
                + ", and its trials count as not run.");
      }
    }
  }

  private void adopt(Part part) throws IOException {
    PartFile file = part.file();
    Set<Long> fresh =
        part.rows().stream()
            .map(TrialRow::id)
            .filter(id -> !trials.contains(id))
            .collect(Collectors.toSet());
    if (fresh.size() == file.rows()) {
      if (file.isUnderstood()) {
        offer(new MergePolicy.Mergeable(file.entry(), file.rows(), file.columns()));
      }
    } else {
      keepOnly(fresh, file);
    }
    trials.addAll(fresh);
  }

  /** Replaces the file by one with only these trials' rows. */
  private void keepOnly(Set<Long> kept, PartFile file) throws IOException {
    if (!kept.isEmpty()) {
      offer(
          parts.publish(
              file.columns(),
              writer -> PartWriter.copy(file, writer, new HashSet<>(kept)::remove)));
    }
    mergeable.remove(file.entry().name());
    parts.delete(List.of(file.entry()));
  }

  /** Deletes these trials' written rows. After a crash, some of them may still be there. */
  public void remove(Set<Long> unwanted) throws IOException {
    synchronized (merging) {
      for (Storage.Entry entry : PartFile.list(storage)) {
        Part part = Part.load(storage, entry);
        Set<Long> kept = part.rows().stream().map(TrialRow::id).collect(Collectors.toSet());
        if (kept.removeAll(unwanted)) {
          keepOnly(kept, part.file());
        }
      }
      trials.removeAll(unwanted);
    }
  }

  private void offer(MergePolicy.Mergeable file) {
    mergeable.put(file.file().name(), file);
  }

  /** Whether the trial has a row, written or about to be. */
  public boolean has(long trial) {
    return trials.contains(trial);
  }

  /**
   * Keeps a row until the next {@link #flush}. Returns false, and drops it, if the trial has one.
   */
  public boolean add(TrialResult result) {
    Pending row = new Pending(result.trial(), layout.cells(result), result.bytes());
    synchronized (pending) {
      if (!trials.add(result.trial())) {
        return false;
      }
      pendingBytes += row.bytes();
      return pending.add(row);
    }
  }

  public long pendingBytes() {
    synchronized (pending) {
      return pendingBytes;
    }
  }

  /** Publishes the waiting rows and returns their trials. If it fails they go on waiting. */
  public List<Long> flush() throws IOException {
    synchronized (flushing) {
      List<Pending> batch;
      synchronized (pending) {
        batch = List.copyOf(pending);
      }
      if (batch.isEmpty()) {
        return List.of();
      }
      offer(
          parts.publish(
              layout.columns(),
              writer -> {
                for (Pending row : batch) {
                  writer.write(row.cells());
                }
                return batch.size();
              }));
      synchronized (pending) {
        pending.subList(0, batch.size()).clear();
        pendingBytes -= batch.stream().mapToLong(Pending::bytes).sum();
      }
      return batch.stream().map(Pending::trial).toList();
    }
  }

  /** Merges until nothing more is worth it, or drops the merge in hand once told to stop. */
  public void merge(BooleanSupplier shouldStop) throws IOException {
    synchronized (merging) {
      try {
        for (var files = MergePolicy.next(mergeable.values());
            !files.isEmpty();
            files = MergePolicy.next(mergeable.values())) {
          mergeFiles(files, shouldStop);
        }
      } catch (CancellationException e) {
        // Nothing was published, so the table is as it was.
      }
    }
  }

  /** Merges the smallest files into one, for a run's end. */
  public void mergeLeftovers() throws IOException {
    synchronized (merging) {
      List<MergePolicy.Mergeable> files =
          MergePolicy.leftovers(mergeable.values(), layout.columns());
      if (!files.isEmpty()) {
        mergeFiles(files, () -> false);
      }
    }
  }

  private void mergeFiles(List<MergePolicy.Mergeable> files, BooleanSupplier shouldStop)
      throws IOException {
    Predicate<Long> all =
        _ -> {
          if (shouldStop.getAsBoolean()) {
            throw new CancellationException();
          }
          return true;
        };
    MergePolicy.Mergeable merged;
    try {
      merged =
          parts.publish(
              files.getFirst().columns(),
              writer -> {
                int count = 0;
                for (MergePolicy.Mergeable file : files) {
                  count += copy(file.file(), writer, all);
                }
                return count;
              });
    } catch (DamagedFileException e) {
      notices.accept(e.getMessage() + ". Delete it and run the sweep again to repeat its trials.");
      return;
    }
    files.forEach(file -> mergeable.remove(file.file().name()));
    parts.delete(files.stream().map(MergePolicy.Mergeable::file).toList());
    offer(merged);
  }

  private int copy(
      Storage.Entry file, ParquetWriter<@Nullable Object[]> writer, Predicate<Long> keep)
      throws IOException {
    try {
      return PartWriter.copy(PartFile.open(storage, file), writer, keep);
    } catch (DamagedFileException e) {
      mergeable.remove(file.name());
      throw e;
    }
  }
}
