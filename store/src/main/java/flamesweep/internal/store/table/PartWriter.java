package flamesweep.internal.store.table;

import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.lease.Lease;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.hadoop.ParquetWriter;
import org.jspecify.annotations.Nullable;

/** Adds files to the table and removes them, for as long as the lease holds. Thread-safe. */
final class PartWriter {
  private static final Pattern NAME = Pattern.compile("part-(\\d{1,18})-.*");

  private final Storage storage;
  private final Lease lease;
  private final AtomicLong lastNumber;

  /** The rows of a new file. */
  interface Rows {
    /** Returns how many it wrote. */
    int writeTo(ParquetWriter<@Nullable Object[]> writer) throws IOException;
  }

  PartWriter(Storage storage, Lease lease) throws IOException {
    this.storage = storage;
    this.lease = lease;
    this.lastNumber =
        new AtomicLong(
            PartFile.list(storage).stream()
                .map(file -> NAME.matcher(file.name()))
                .filter(Matcher::matches)
                .mapToLong(name -> Long.parseLong(name.group(1)))
                .max()
                .orElse(0));
  }

  MergePolicy.Mergeable publish(List<Column> columns, Rows rows) throws IOException {
    // The random part keeps a name from ever meaning two files, which readers rely on.
    String name =
        String.format(
            Locale.ROOT, "part-%08d-%.8s.parquet", lastNumber.incrementAndGet(), UUID.randomUUID());
    String path = PartFile.path(name);
    AtomicInteger count = new AtomicInteger();
    lease.verify();
    storage.publish(
        path,
        out -> {
          // Not closed on failure: that would write the rest of a file that is to be thrown away.
          ParquetWriter<@Nullable Object[]> writer = RowEncoder.writer(columns, out);
          count.set(rows.writeTo(writer));
          writer.close();
          lease.verify();
        });
    return new MergePolicy.Mergeable(
        storage.find(path).orElseThrow(() -> new NoSuchFileException(path)), count.get(), columns);
  }

  /** Copies the rows of the trials that {@code keep} accepts, a row group at a time. */
  static int copy(PartFile from, ParquetWriter<@Nullable Object[]> to, Predicate<Long> keep)
      throws IOException {
    int count = 0;
    for (int group = 0; group < from.rowGroups(); group++) {
      Cells cells = from.readGroup(group);
      for (int row = 0; row < cells.rows(); row++) {
        if (cells.column(Column.TRIAL)[row] instanceof Long trial && keep.test(trial)) {
          to.write(cells.row(row));
          count++;
        }
      }
    }
    return count;
  }

  void delete(List<Storage.Entry> files) throws IOException {
    lease.verify();
    for (Storage.Entry file : files) {
      storage.delete(PartFile.path(file.name()));
    }
  }

  /** Moves a file out of the table, where it would stop other Parquet readers. Returns where to. */
  String setAside(Storage.Entry file) throws IOException {
    String destination = "damaged/" + file.name();
    lease.verify();
    storage.publish(
        destination,
        out -> {
          try (Storage.Source source = storage.open(PartFile.path(file.name()))) {
            ParquetStreams.input(source, file.size()).newStream().transferTo(out);
          }
        });
    delete(List.of(file));
    return storage.describe(destination);
  }
}
