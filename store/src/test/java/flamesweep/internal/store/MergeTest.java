package flamesweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.lease.Lease;
import flamesweep.internal.store.table.TableWriter;
import flamesweep.internal.store.table.TrialReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
  @TempDir Path folder;

  private static Lease lease(Storage storage) throws IOException {
    return Lease.acquire(storage, Duration.ZERO, _ -> {});
  }

  private static void addFiles(TableWriter table, int from, int until) throws IOException {
    for (int id = from; id < until; id++) {
      table.add(Sweeps.complete(id));
      table.flush();
    }
  }

  /** A merge of eight files is nine changes: one publication and eight deletions. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5, 8})
  void aCrashDuringAMergeLosesAndDoublesNothing(int changes) throws IOException, SQLException {
    Sweeps.writer(folder).close();
    FailingStorage storage = new FailingStorage(folder);
    try (Lease lease = lease(storage)) {
      TableWriter table = new TableWriter(storage, lease, Sweeps.SETTINGS, _ -> {});
      addFiles(table, 0, 8);
      storage.failAfter(changes);
      assertThatThrownBy(() -> table.merge(() -> false)).isInstanceOf(IOException.class);
    }
    assertThat(Sweeps.ids(Sweeps.table(folder))).isEqualTo(Sweeps.upTo(8));
    assertThat(DuckDb.query(folder, "SELECT count(*) FROM trials"))
        .containsExactly(changes == 0 ? "8" : "" + (17 - changes));

    Sweeps.writer(folder).close();
    assertThat(DuckDb.query(folder, "SELECT count(*), count(DISTINCT trial) FROM trials"))
        .containsExactly("8|8");
  }

  @Test
  void filesThatOverlapInPartAreMended(@TempDir Path other) throws IOException, SQLException {
    for (Path each : List.of(folder, other)) {
      try (SweepWriter writer = Sweeps.writer(each)) {
        writer.add(Sweeps.complete(1));
        writer.add(Sweeps.complete(each.equals(folder) ? 0 : 2));
      }
    }
    Files.copy(
        Sweeps.files(other.resolve("trials")).getFirst(), folder.resolve("trials/copied.parquet"));
    Sweeps.writer(folder).close();
    assertThat(DuckDb.query(folder, "SELECT trial FROM trials ORDER BY 1"))
        .containsExactly("0", "1", "2");
  }

  @Test
  @Timeout(600)
  void aReaderSeesEveryPublishedRowOnceWhileFilesAreMerged() throws IOException {
    Storage storage = Location.of(folder).storage();
    AtomicInteger published = new AtomicInteger();
    try (Lease lease = lease(storage)) {
      TableWriter table = new TableWriter(storage, lease, Sweeps.SETTINGS, _ -> {});
      CompletableFuture<Void> writing =
          CompletableFuture.runAsync(
              () -> {
                try {
                  for (int id = 0; id < 150; id++) {
                    addFiles(table, id, id + 1);
                    published.set(id + 1);
                    table.merge(() -> false);
                  }
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      TrialReader reader = new TrialReader(storage);
      do {
        int atLeast = published.get();
        List<Long> ids = Sweeps.ids(reader.refresh());
        assertThat(ids).hasSizeGreaterThanOrEqualTo(atLeast).isEqualTo(Sweeps.upTo(ids.size()));
        assertThat(reader.table().damagedFiles()).isEmpty();
        if (atLeast > 0) {
          assertThat(reader.thumbnail(atLeast - 1).orElseThrow())
              .isEqualTo(Sweeps.thumbnail(atLeast - 1));
        }
      } while (!writing.isDone());
      writing.join();
    }
    // 150 is 226 in base 8.
    assertThat(Sweeps.files(folder.resolve("trials"))).hasSize(2 + 2 + 6);
  }

  @Test
  void aCellIsFoundAfterItsFileWasMergedAway() throws IOException {
    Storage storage = Location.of(folder).storage();
    try (Lease lease = lease(storage)) {
      TableWriter table = new TableWriter(storage, lease, Sweeps.SETTINGS, _ -> {});
      addFiles(table, 0, 8);
      TrialReader reader = new TrialReader(storage);
      reader.refresh();
      table.merge(() -> true);
      assertThat(Sweeps.files(folder.resolve("trials"))).hasSize(8);
      table.merge(() -> false);
      assertThat(Sweeps.files(folder.resolve("trials"))).hasSize(1);
      assertThat(reader.lossCurve(5).orElseThrow().steps()).containsExactly(0, 6);
    }
  }

  @Test
  void aFinishedSmallSweepIsOneFile() throws IOException {
    try (SweepWriter writer = Sweeps.writer(folder)) {
      for (int id = 0; id < 3; id++) {
        writer.add(Sweeps.complete(id));
        writer.flush();
      }
      writer.report(new SweepStatus(SweepStatus.Phase.FINISHED, 3L, 3, 0, 1, null));
    }
    assertThat(Sweeps.files(folder.resolve("trials"))).hasSize(1);
    assertThat(Sweeps.ids(Sweeps.table(folder))).isEqualTo(Sweeps.upTo(3));
  }

  @Test
  void aRemovedRowIsGoneForEveryReaderAndItsTrialCanEndAgain() throws SQLException {
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.add(Sweeps.complete(0));
      writer.add(Sweeps.failed(1, "Lost."));
      writer.flush();
      writer.add(Sweeps.failed(2, "Lost."));
    }
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.removeRows(Set.of(1L, 2L));
      assertThat(Sweeps.ids(Sweeps.table(folder))).containsExactly(0L);
      assertThat(writer.add(Sweeps.complete(1))).isTrue();
      writer.report(new SweepStatus(SweepStatus.Phase.FINISHED, 2L, 2, 0, 1, null));
    }
    assertThat(DuckDb.query(folder, "SELECT trial || state FROM trials ORDER BY 1"))
        .containsExactly("0complete", "1complete");
  }
}
