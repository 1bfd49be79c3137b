package flamesweep.internal.driver.search;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.Kinds;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Plays a search out on made-up losses, finishing trials in any order and surviving kills. */
final class Simulation implements TrialCommands {
  static final List<Setting> SETTINGS =
      List.of(new Setting("layers", new Domain.Whole(1, 9), 3L, ""));

  /** A trial's score at the end of a stage; NaN if it diverges there. */
  interface Losses {
    double at(Parameters parameters, int stage);
  }

  record Row(
      String state,
      Parameters parameters,
      List<Long> parents,
      List<Double> rungLosses,
      double loss) {}

  private record Order(Candidate candidate, Bracket bracket) {}

  private record Saved(List<Double> passed, boolean finalist) {}

  final SortedMap<Long, Row> rows = new TreeMap<>();
  private final Map<Long, Saved> checkpoints = new HashMap<>();
  private final List<Order> commands = new ArrayList<>();
  private final Losses losses;
  private final Random random;
  Plan plan = Plan.EMPTY;
  int stagesRun;

  /** Whether brackets are shaped as under a time budget, which never runs out. */
  boolean timed;

  Simulation(Losses losses, long orderSeed) {
    this.losses = losses;
    this.random = new Random(orderSeed);
  }

  static double noise(Parameters parameters, long use) {
    return new SplittableRandom(Seeds.derive(Identity.of(parameters, List.of()), use)).nextDouble();
  }

  static SearchConfig config(
      SearchSpec.Method method, int halving, long seed, Map<String, Dimension> parameters) {
    return new SearchConfig(method, halving, seed, new TreeMap<>(parameters), Kinds.ONE);
  }

  Simulation run(SearchConfig config, Integer trials, int cores) {
    run(config, trials, cores, Integer.MAX_VALUE);
    return this;
  }

  /** Returns whether the search ended before it had run this many stages. */
  boolean run(SearchConfig config, Integer trials, int cores, int mostStages) {
    commands.clear();
    Search search = new Search(plan.continuedIn(config), SETTINGS, trials, this);
    for (int stages = 0; stages < mostStages; stages++) {
      boolean opened = true;
      while (opened && commands.size() < cores) {
        opened = search.openNext(timed ? cores : null, List::size);
      }
      plan = search.plan();
      if (commands.isEmpty()) {
        assertThat(search.isExhausted()).as("a search with nothing to run is over").isTrue();
        return true;
      }
      finish(commands.remove(random.nextInt(Math.min(cores, commands.size()))));
    }
    return false;
  }

  /** Worse than a crash: any row or checkpoint may go, not only the latest. */
  void lose(double shareOfRows, double shareOfCheckpoints) {
    rows.keySet().removeIf(_ -> random.nextDouble() < shareOfRows);
    checkpoints.keySet().removeIf(_ -> random.nextDouble() < shareOfCheckpoints);
  }

  double bestLoss() {
    return rows.values().stream()
        .filter(row -> row.state().equals("complete"))
        .mapToDouble(Row::loss)
        .min()
        .orElseThrow();
  }

  private void finish(Order order) {
    stagesRun++;
    Candidate candidate = order.candidate();
    double loss = losses.at(candidate.parameters(), candidate.goal());
    if (Double.isNaN(loss)) {
      write(candidate, "diverged", 0);
      order.bracket().ended(candidate, new Ending.Broken());
    } else if (candidate.isFinalist()) {
      write(candidate, "complete", loss);
      order.bracket().ended(candidate, new Ending.Complete(loss, () -> "flame"));
    } else {
      order.bracket().scored(candidate, loss);
    }
  }

  private void write(Candidate candidate, String state, double loss) {
    Row row =
        new Row(
            state,
            candidate.parameters(),
            candidate.parents(),
            List.copyOf(candidate.rungLosses()),
            loss);
    assertThat(rows.put(candidate.id(), row))
        .as("an earlier row of trial %d", candidate.id())
        .isNull();
    checkpoints.remove(candidate.id());
  }

  @Override
  public void recall(Candidate candidate) {
    Row row = rows.get(candidate.id());
    Saved saved = checkpoints.get(candidate.id());
    if (row != null) {
      assertThat(candidate.parameters())
          .as("trial %d, proposed again", candidate.id())
          .isEqualTo(row.parameters());
      assertThat(candidate.parents()).isEqualTo(row.parents());
      candidate.restore(
          row.rungLosses(),
          switch (row.state()) {
            case "complete" -> new Ending.Complete(row.loss(), () -> "flame");
            case "pruned" -> new Ending.Pruned();
            default -> new Ending.Broken();
          });
    } else if (saved != null) {
      candidate.restore(saved.passed(), saved.finalist());
    }
  }

  @Override
  public void train(Candidate candidate, Bracket bracket) {
    checkpoints.put(
        candidate.id(), new Saved(List.copyOf(candidate.rungLosses()), candidate.isFinalist()));
    commands.add(new Order(candidate, bracket));
  }

  @Override
  public void prune(Candidate candidate) {
    write(candidate, "pruned", candidate.rungLosses().getLast());
  }
}
