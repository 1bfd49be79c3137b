package flamesweep.internal.driver.search;

/** The commands that the search gives to the scheduler. */
public interface TrialCommands {
  /** Tell the candidate, by {@code restore}, what an earlier run left of it, if anything. */
  void recall(Candidate candidate);

  /** Train it to the end of its goal stage, score it there, and tell the bracket. */
  void train(Candidate candidate, Bracket bracket);

  /** It goes no further than the rung at which it was last scored. */
  void prune(Candidate candidate);
}
