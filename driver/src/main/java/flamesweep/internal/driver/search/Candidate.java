package flamesweep.internal.driver.search;

import flamesweep.internal.flame.Fractal;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A trial in its bracket. */
public final class Candidate {
  private final long id;
  private final long identity;
  private final Proposal proposal;

  private final List<Double> rungLosses = new ArrayList<>();
  private int rungsPassedBefore;
  private int goal;
  private @Nullable Result result;

  Candidate(long id, long identity, Proposal proposal) {
    this.id = id;
    this.identity = identity;
    this.proposal = proposal;
  }

  /** The same trial, not yet begun. */
  Candidate anew() {
    return new Candidate(id, identity, proposal);
  }

  public long id() {
    return id;
  }

  /** A digest of its parameters and its parents. */
  public long identity() {
    return identity;
  }

  /** The seed, and the settings that the spec names. */
  public Parameters parameters() {
    return proposal.parameters();
  }

  public List<Long> parents() {
    return proposal.parents().stream().map(Result::trial).toList();
  }

  /** {@code fresh} is the origin of all trials that are not bred. */
  public Origin origin(Origin fresh, Model model) {
    if (proposal.parents().isEmpty()) {
      return fresh;
    }
    return new Origin.Bred(
        proposal.parents().stream()
            .map(
                parent ->
                    new Origin.Parent(
                        parent.trial(),
                        model.read(((Ending.Complete) parent.ending()).flame().get())))
            .toList(),
        fresh.source(Fractal.class).orElse(null));
  }

  /** Its score at each rung that it has reached. */
  public List<Double> rungLosses() {
    return Collections.unmodifiableList(rungLosses);
  }

  /** The stage to whose end it may be trained. */
  public int goal() {
    return goal;
  }

  /** Whether it has no more rungs to pass. */
  public boolean isFinalist() {
    return goal == Halving.STAGES;
  }

  public boolean hasEnded() {
    return result != null;
  }

  /** Takes over what an earlier run knew: these rungs were passed, and it is not cut at them. */
  public void restore(List<Double> passed, boolean finalist) {
    rungLosses.addAll(passed);
    rungsPassedBefore = passed.size();
    goal = finalist ? Halving.STAGES : 0;
  }

  /** Takes over the row that an earlier run wrote. */
  public void restore(List<Double> losses, Ending ending) {
    rungLosses.addAll(losses);
    end(ending);
  }

  boolean passedBefore(int rung) {
    return rung <= rungsPassedBefore;
  }

  void setGoal(int stage) {
    goal = stage;
  }

  void score(double loss) {
    rungLosses.add(loss);
  }

  void end(Ending ending) {
    long family = proposal.parents().isEmpty() ? id : proposal.parents().getFirst().family();
    result =
        switch (ending) {
          case Ending.Complete complete ->
              new Result(id, parameters(), family, Halving.STAGES, complete.loss(), ending);
          case Ending.Pruned _ ->
              new Result(id, parameters(), family, rungLosses.size(), rungLosses.getLast(), ending);
          case Ending.Broken _ -> new Result(id, parameters(), family, 0, 0, ending);
        };
  }

  Result result() {
    return Objects.requireNonNull(result);
  }
}
