package flamesweep.internal.driver.search;

import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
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

  private final List<Setting> settings;
  private final @Nullable Integer trials;
  private final TrialCommands commands;
  private final Set<Long> taken = new HashSet<>();
  private final History history = new History();

  /** The brackets whose results are not yet in the history, oldest first. */
  private final Deque<Bracket> unlearned = new ArrayDeque<>();

  /** What is left to replay of the plan that an earlier run made. */
  private final Deque<Plan.BracketGroup> toReplay;

  private Plan plan;
  private int config;
  private Proposer proposer;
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
    this.proposer = new Proposer(plan.configs().getFirst(), settings, taken);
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
      open(proposer.draft(bracketsInConfig, nextTrial, group.shape().size(), history));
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
    replay();
    if (!toReplay.isEmpty() || isExhausted()) {
      return false;
    }
    int present = plan.configs().size() - 1;
    long left =
        Math.min(proposer.mostLeft(), trials == null ? Long.MAX_VALUE : trials - proposed());
    Plan.Shape shape = BracketSizer.next(plan.configs().getLast(), trials, left, cores);
    if (!isReady(present, shape.lag())) {
      return false;
    }
    if (cores != null && bracketsInConfig < EAGER_BRACKETS) {
      learnAllBut(0);
    }
    // A replay must see what this draft sees, which may be more than the lag asks for.
    if (unlearned.size() < Math.min(shape.lag(), bracketsInConfig)) {
      shape = new Plan.Shape(shape.size(), unlearned.size());
    }
    List<Candidate> draft = proposer.draft(bracketsInConfig, nextTrial, shape.size(), history);
    usedUp = draft.isEmpty();
    int size =
        usedUp
            ? 0
            : affordable.applyAsInt(
                cores == null ? draft : BracketSizer.shortened(draft, plan.configs().getLast()));
    if (size == 0) {
      return false;
    }
    plan = plan.plus(size < draft.size() ? new Plan.Shape(size, shape.lag()) : shape);
    open(List.copyOf(draft.subList(0, size)));
    return true;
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
      most = proposed() + Math.min(most - proposed(), usedUp ? 0 : proposer.mostLeft());
    }
    return most == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(most);
  }

  public Plan plan() {
    return plan;
  }

  private void enter(int wanted) {
    if (config != wanted) {
      config = wanted;
      proposer = new Proposer(plan.configs().get(config), settings, taken);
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
      unlearned.removeFirst().candidates().forEach(candidate -> history.add(candidate.result()));
    }
  }

  private void open(List<Candidate> candidates) {
    proposer.accept(candidates);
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
