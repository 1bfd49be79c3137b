package flamesweep.internal.driver.spark;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.worker.trial.Problem;
import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import scala.runtime.AbstractFunction1;

/** The code of a Spark task: one partition holds one batch. */
final class BatchTask extends AbstractFunction1<scala.collection.Iterator<Batch>, BatchTask.Result>
    implements Serializable {
  /** Applications whose tasks in this JVM should pause. Only an embedded Spark's can be reached. */
  static final Set<String> PAUSED = ConcurrentHashMap.newKeySet();

  /** A report, and the id of the executor that made it. */
  record Result(Report report, String executor) implements Serializable {}

  private final String application;
  private final Broadcast<Problem> problem;
  private final BatchWorker worker;
  private final int lastAttempt;

  /** Spark gives a whole job up once one task has failed {@code maxFailures} times. */
  BatchTask(String application, Broadcast<Problem> problem, BatchWorker worker, int maxFailures) {
    this.application = application;
    this.problem = problem;
    this.worker = worker;
    this.lastAttempt = maxFailures > 1 ? maxFailures - 1 : Integer.MAX_VALUE;
  }

  @Override
  public Result apply(scala.collection.Iterator<Batch> partition) {
    return new Result(run(partition.next()), SparkEnv.get().executorId());
  }

  private Report run(Batch batch) {
    TaskContext task = TaskContext.get();
    // The last attempt is spent on saying so, which spares the job's other tasks.
    if (task.attemptNumber() >= lastAttempt) {
      return new Report.Crashed(
          batch.id(),
          "its task or its executor died "
              + (lastAttempt == 1 ? "once" : lastAttempt + " times in a row"));
    }
    return worker.run(
        problem.value(), batch, () -> task.isInterrupted() || PAUSED.contains(application));
  }
}
