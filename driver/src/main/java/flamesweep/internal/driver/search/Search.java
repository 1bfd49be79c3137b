package flamesweep.internal.driver.search;

import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's sequence of brackets. Each is proposed from the results of a fixed set of earlier ones,
 * so the sequence is the same whoever runs it, in whatever order, however often interrupted.
 */
public final class Search {
  /** Trials are numbered from this. */
  public static final long FIRST_TRIAL = 1;

  /**
   * With a time budget, this many first brackets learn from all results that are in. A short sweep
   * gains generations by it; a long one would only gain a long plan.
   */
  private static final int EAGER_BRACKETS = 200;

  private record Draft(Proposer kind, Plan.Shape shape, List<Candidate> trials) {}

  private final List<Setting> settings;
  private final @Nullable Integer trials;
  private final TrialCommands commands;
  private final Set<Long> taken = new HashSet<>();
  private final Histories histories;

  /** The brackets whose results are not yet in the history, oldest first. */
  private final Deque<Bracket> unlearned = new ArrayDeque<>();

  /** What is left to replay of the plan that an earlier run made. */
  private final Deque<Plan.BracketGroup> toReplay;

  private Plan plan;
  private int config;
  private Turns turns;
  private long bracketsInConfig;
  private long nextTrial = FIRST_TRIAL;
  private boolean usedUp;

  /**
   * Starts a search, or goes on with one.
   *
   * @param plan its last config is the present one
   * @param trials how many the sweep may have in all, if that is limited
   */
  public Search(
      Plan plan, List<Setting> settings, @Nullable Integer trials, TrialCommands commands) {
    this.plan = plan;
    this.settings = settings;
    this.trials = trials;
    this.commands = commands;
    this.toReplay = new ArrayDeque<>(plan.groups());
    this.histories = new Histories(plan.configs(), settings);
    this.turns = new Turns(plan.configs().getFirst(), settings, taken, histories);
  }

  /** Opens the brackets that earlier runs had, as far as the results that they wait for are in. */
  public void replay() {
    while (!toReplay.isEmpty()
        && isReady(toReplay.getFirst().config(), toReplay.getFirst().shape().lag())) {
      Plan.BracketGroup group = toReplay.removeFirst();
      if (group.brackets() > 1) {
        toReplay.addFirst(
            new Plan.BracketGroup(group.config(), group.shape(), group.brackets() - 1));
      }
      Proposer kind = turns.order().get(group.shape().passedOver() % turns.count());
      open(kind, kind.draft(nextTrial, group.shape().size()));
    }
    if (toReplay.isEmpty()) {
      enter(plan.configs().size() - 1);
    }
  }

  /** Opens one more bracket, unless the search is over or must wait for results. */
  public boolean openNext() {
    return openNext(null, List::size);
  }

  /**
   * As {@link #openNext()}, for a sweep with a time budget.
   *
   * @param affordable for how many of a bracket's trials there is time
   */
  public boolean openNext(@Nullable Integer cores, ToIntFunction<List<Candidate>> affordable) {
    return openNext(cores, affordable, _ -> OptionalInt.empty());
  }

  /**
   * Where there is time for no bracket, {@code anyway} may pick one trial to begin. It is offered
   * the next of each kind.
   */
  public boolean openNext(
      @Nullable Integer cores,
      ToIntFunction<List<Candidate>> affordable,
      Function<List<Candidate>, OptionalInt> anyway) {
    replay();
    if (!toReplay.isEmpty() || isExhausted()) {
      return false;
    }
    List<Proposer> order = turns.order();
    int lag = shape(order.getFirst(), cores).lag();
    if (!isReady(plan.configs().size() - 1, lag)) {
      return false;
    }
    if (cores != null && bracketsInConfig < EAGER_BRACKETS) {
      learnAllBut(0);
    }
    // A replay must see what this draft sees, which may be more than the lag asks for.
    if (unlearned.size() < Math.min(lag, bracketsInConfig)) {
      lag = unlearned.size();
    }
    List<Draft> tooLong = new ArrayList<>();
    for (int passedOver = 0; passedOver < order.size(); passedOver++) {
      Proposer kind = order.get(passedOver);
      Plan.Shape shape = new Plan.Shape(shape(kind, cores).size(), lag, passedOver);
      Draft draft = new Draft(kind, shape, kind.draft(nextTrial, shape.size()));
      if (!draft.trials().isEmpty()) {
        int size =
            affordable.applyAsInt(
                cores == null
                    ? draft.trials()
                    : BracketSizer.shortened(draft.trials(), plan.configs().getLast()));
        if (size > 0) {
          accept(draft, size);
          return true;
        }
        tooLong.add(draft);
      }
    }
    usedUp = tooLong.isEmpty();
    OptionalInt picked =
        usedUp
            ? OptionalInt.empty()
            : anyway.apply(tooLong.stream().map(draft -> draft.trials().getFirst()).toList());
    picked.ifPresent(index -> accept(tooLong.get(index), 1));
    return picked.isPresent();
  }

  /** A first trial for each kind that has none yet. They are not part of the sweep. */
  public List<Candidate> firstsOfUnbegunKinds() {
    return turns.unbegun().stream().flatMap(kind -> kind.draft(nextTrial, 1).stream()).toList();
  }

  private Plan.Shape shape(Proposer kind, @Nullable Integer cores) {
    long share =
        trials == null
            ? Long.MAX_VALUE
            : Math.ceilDiv(trials - proposed(), turns.leftInRound(kind));
    // Under a time budget, every kind gets one complete trial before any gets rivals.
    if (cores != null && turns.count() > 1 && !kind.isBegun()) {
      share = 1;
    }
    return BracketSizer.next(
        plan.configs().getLast(), trials, Math.min(kind.mostLeft(), share), cores, turns.count());
  }

  private void accept(Draft draft, int size) {
    Plan.Shape shape = draft.shape();
    plan =
        plan.plus(
            size < draft.trials().size()
                ? new Plan.Shape(size, shape.lag(), shape.passedOver())
                : shape);
    open(draft.kind(), List.copyOf(draft.trials().subList(0, size)));
  }

  /** Whether no further bracket will ever be opened. */
  public boolean isExhausted() {
    return toReplay.isEmpty() && (usedUp || (trials != null && proposed() >= trials));
  }

  /** Whether every combination that the spec allows has been proposed. */
  public boolean isUsedUp() {
    return usedUp;
  }

  /** How many trials have an id. */
  public long proposed() {
    return nextTrial - FIRST_TRIAL;
  }

  /** How many trials the sweep will have, at most, if that is known. */
  public OptionalLong expected() {
    long most = trials == null ? Long.MAX_VALUE : Math.max(trials, proposed());
    if (toReplay.isEmpty() && config == plan.configs().size() - 1) {
      most = proposed() + Math.min(most - proposed(), usedUp ? 0 : turns.mostLeft());
    }
    return most == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(most);
  }

  public Plan plan() {
    return plan;
  }

  private void enter(int wanted) {
    if (config != wanted) {
      config = wanted;
      turns = new Turns(plan.configs().get(config), settings, taken, histories);
      bracketsInConfig = 0;
    }
  }

  /**
   * Brings the history to exactly what the next bracket may see: earlier configs, and all but the
   * lag.
   */
  private boolean isReady(int wantedConfig, int lag) {
    enter(wantedConfig);
    boolean learns = Methods.learns(plan.configs().get(config).method());
    long unseen = learns ? Math.min(lag, bracketsInConfig) : 0;
    learnAllBut(unseen);
    return !learns || unlearned.size() <= unseen;
  }

  /** Stops at the first bracket that is still open. */
  private void learnAllBut(long unseen) {
    while (unlearned.size() > unseen && unlearned.getFirst().isClosed()) {
      unlearned.removeFirst().candidates().forEach(candidate -> histories.add(candidate.result()));
    }
  }

  private void open(Proposer kind, List<Candidate> candidates) {
    kind.accept(candidates);
    turns.served(kind);
    candidates.forEach(histories::begin);
    nextTrial += candidates.size();
    bracketsInConfig++;
    List<Candidate> retries = new ArrayList<>();
    for (Candidate candidate : candidates) {
      List<Double> lossesAtFailure = plan.retried().get(candidate.id());
      if (lossesAtFailure != null) {
        retries.add(candidate.anew());
        candidate.restore(lossesAtFailure, new Ending.Broken());
      }
    }
    int halving = plan.configs().get(config).halving();
    Bracket bracket = new Bracket(candidates, halving, commands);
    unlearned.addLast(bracket);
    bracket.start();
    // Their rivals may have been cut without them, so retries compete only with each other.
    new Bracket(retries, halving, commands).start();
  }
}
