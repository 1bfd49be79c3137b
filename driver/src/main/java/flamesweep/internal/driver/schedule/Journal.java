package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Ending;
import flamesweep.internal.driver.search.Plan;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.table.TrialReader;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.trial.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler's side of the folder. Rows and checkpoints are held back until the plan that gave
 * them their ids is written, so that no id on disk can ever come to mean another trial.
 */
final class Journal {
  private final SweepWriter writer;
  private final TrialTable earlier;
  private final DoubleSupplier clock;
  private final Consumer<String> notices;
  private final List<TrialResult> rows = new ArrayList<>();
  private final Map<Long, byte[]> checkpoints = new HashMap<>();
  private Plan written;
  private long ended;
  private @Nullable Double bestLoss;

  /** {@code clock} gives the sweep's seconds over all its runs. */
  Journal(SweepWriter writer, DoubleSupplier clock, Consumer<String> notices) {
    this.notices = notices;
    this.writer = writer;
    this.clock = clock;
    this.earlier = writer.folder().trials().refresh();
    this.written = PlanFile.read(writer.folder());
    this.ended = earlier.rows().size();
    this.bestLoss =
        earlier
            .atRank(1)
            .filter(row -> row.state() == TrialState.COMPLETE)
            .map(TrialRow::loss)
            .orElse(null);
  }

  Plan writtenPlan() {
    return written;
  }

  long ended() {
    return ended;
  }

  /** How many trials have a committed checkpoint and no row. */
  int checkpoints() {
    return writer.checkpointedTrials().size();
  }

  /** Among complete trials. */
  @Nullable Double bestLoss() {
    return bestLoss;
  }

  /** Ends the candidate if an earlier run wrote its row, and says whether it did. */
  boolean restoreRow(Candidate candidate) {
    Optional<TrialRow> row = earlier.find(candidate.id());
    row.ifPresent(it -> candidate.restore(it.rungLosses(), ending(it)));
    return row.isPresent();
  }

  private Ending ending(TrialRow row) {
    Double loss = row.loss();
    if (row.state() == TrialState.COMPLETE && loss != null) {
      return new Ending.Complete(loss, new StoredFlame(writer.folder().trials(), row.id()));
    }
    return row.state() == TrialState.PRUNED && !row.rungLosses().isEmpty()
        ? new Ending.Pruned()
        : new Ending.Broken();
  }

  /** Read once, and only for the few trials that become parents. */
  private static final class StoredFlame implements Supplier<String> {
    private final TrialReader reader;
    private final long trial;
    private @Nullable String flame;

    StoredFlame(TrialReader reader, long trial) {
      this.reader = reader;
      this.trial = trial;
    }

    @Override
    public String get() {
      if (flame == null) {
        flame = reader.flame(trial).orElseThrow();
      }
      return flame;
    }
  }

  Optional<SavedTrial> saved(Candidate candidate) {
    Optional<byte[]> checkpoint = writer.checkpoint(candidate.id());
    Optional<SavedTrial> saved =
        checkpoint.flatMap(SavedTrial::of).filter(it -> it.identity() == candidate.identity());
    if (checkpoint.isPresent() && saved.isEmpty()) {
      notices.accept("Trial " + candidate.id() + " starts again: its checkpoint does not fit it.");
    }
    return saved;
  }

  void add(Work work, TrialState state, Outcome outcome) {
    rows.add(work.row(state, outcome, clock.getAsDouble()));
    checkpoints.remove(work.id());
    ended++;
    if (state == TrialState.COMPLETE && outcome instanceof Outcome.Scored scored) {
      bestLoss = Math.min(scored.score().loss(), bestLoss == null ? Double.MAX_VALUE : bestLoss);
    }
  }

  void save(Work work) {
    checkpoints.put(work.id(), work.saved().toBytes());
  }

  /** Hands everything to the store, which writes it within seconds. */
  void commit(Plan plan, SweepStatus status) {
    if (!plan.equals(written) && !(rows.isEmpty() && checkpoints.isEmpty())) {
      PlanFile.write(plan, writer);
      written = plan;
    }
    rows.forEach(writer::add);
    rows.clear();
    checkpoints.forEach(writer::saveCheckpoint);
    checkpoints.clear();
    writer.report(status);
  }
}
