package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialReader;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** Runs sweeps of a {@link ToyModel} in real folders. */
abstract class ToySweeps {
  @TempDir Path temp;
  ToyModel model = new ToyModel(3, 1);
  Map<String, Dimension> parameters = Map.of();
  double stopAt = Double.MAX_VALUE;
  Summary summary;
  Retry retry = Retry.MACHINE_FAULTS;
  final List<String> notices = new ArrayList<>();
  final List<SweepStatus> shown = new ArrayList<>();

  SweepSpec spec(SearchSpec search) {
    return new SweepSpec(
        "toy",
        true,
        model,
        null,
        null,
        null,
        null,
        search,
        null,
        null,
        parameters,
        "",
        temp.toUri());
  }

  List<TrialRow> run(String folder, SearchSpec search, VirtualCluster cluster) {
    SweepSpec spec = spec(search);
    Watcher watcher =
        new Watcher() {
          @Override
          public void progress(SweepStatus status, Double bestLoss) {
            shown.add(status);
          }

          @Override
          public void notice(String message) {
            notices.add(message);
          }

          @Override
          public boolean wantsStop() {
            return cluster.now > stopAt;
          }
        };
    Location location = Location.of(temp.resolve(folder));
    try (SweepWriter writer =
        SweepWriter.open(
            location,
            new SweepDefinition("toy", "", ToyModel.PROBLEM, null),
            model.settings(),
            _ -> {})) {
      summary = new Scheduler(spec, retry, writer, cluster, () -> cluster.now, watcher).run();
    }
    return SweepFolder.open(location).trials().table().rows();
  }

  static SearchSpec trials(Method method, int trials, int halving) {
    return new SearchSpec(method, trials, null, halving, 1);
  }

  static SearchSpec seconds(Method method, int seconds) {
    return new SearchSpec(method, null, Duration.ofSeconds(seconds), 3, 1);
  }

  List<String> described(String folder, List<TrialRow> rows) {
    TrialReader reader = SweepFolder.open(Location.of(temp.resolve(folder))).trials();
    return rows.stream()
        .map(
            row ->
                row
                    + " "
                    + row.loss()
                    + row.rungLosses()
                    + row.parameters()
                    + row.parents()
                    + (row.rung() > 1 ? reader.flame(row.id()) : ""))
        .toList();
  }

  static long count(List<TrialRow> rows, TrialState state) {
    return rows.stream().filter(row -> row.state() == state).count();
  }
}
