package flamesweep.internal.driver.spark;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Cluster;
import flamesweep.internal.driver.schedule.Inbox;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.worker.trial.Problem;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Runs batches as Spark tasks. Each submission is a job of its own whose results are taken one by
 * one, so jobs overlap and nothing waits for a job's slowest task.
 */
public final class SparkCluster implements Cluster {
  /** Keeps a job's results far below {@code spark.driver.maxResultSize}. */
  private static final int MOST_TASKS_A_JOB = 64;

  private static final int SLOTS_A_QUEUED_TASK = 8;
  private static final int MOST_ABORTS_IN_A_ROW = 8;
  private static final long SLOTS_FRESH_NANOS = 200_000_000;

  private final JavaSparkContext context;
  private final Inbox inbox;
  private final String name;
  private final BatchTask task;
  private final int maxFailures;
  private final Placement placement = new Placement(this::executors);
  private final AtomicInteger abortsInARow = new AtomicInteger();
  private volatile boolean hasRun;
  private int slots;
  private long slotsCountedAt;

  /** Takes the context over, and broadcasts the problem. {@code name} is the sweep's. */
  public SparkCluster(
      JavaSparkContext context, String name, Problem problem, BatchWorker worker, Inbox inbox) {
    this.context = context;
    this.inbox = inbox;
    this.name = name;
    this.maxFailures =
        ((org.apache.spark.scheduler.TaskSchedulerImpl) context.sc().taskScheduler())
            .maxTaskFailures();
    this.task =
        new BatchTask(
            context.sc().applicationId(), context.broadcast(problem), worker, maxFailures);
  }

  @Override
  public int slots() {
    if (slots == 0 || System.nanoTime() - slotsCountedAt > SLOTS_FRESH_NANOS) {
      slots = context.sc().isStopped() ? 0 : SparkContexts.slots(context);
      slotsCountedAt = System.nanoTime();
    }
    return slots;
  }

  @Override
  public int capacity() {
    // On a few embedded cores a queue would hide little, and keep urgent work waiting.
    return context.isLocal() && slots() < SLOTS_A_QUEUED_TASK
        ? Math.max(1, slots())
        : capacityFor(slots());
  }

  /**
   * A short queue hides the round trip to the driver, and makes dynamic allocation ask for more.
   */
  public static int capacityFor(int slots) {
    return slots + Math.max(1, slots / SLOTS_A_QUEUED_TASK);
  }

  @Override
  public void submit(List<Batch> batches) {
    for (int from = 0; from < batches.size(); from += MOST_TASKS_A_JOB) {
      submitJob(batches.subList(from, Math.min(batches.size(), from + MOST_TASKS_A_JOB)));
    }
  }

  private void submitJob(List<Batch> batches) {
    requireAlive();
    String label = JobNames.of(batches);
    context.setJobDescription(name + ": " + label);
    context.setCallSite(label);
    Set<Long> out = ConcurrentHashMap.newKeySet();
    batches.forEach(batch -> out.add(batch.id()));
    SimpleFutureAction<BoxedUnit> job =
        context
            .sc()
            .submitJob(
                partitions(batches),
                task,
                CollectionConverters.asScala(
                        IntStream.range(0, batches.size())
                            .<Object>mapToObj(Integer::valueOf)
                            .toList())
                    .toSeq(),
                (index, result) -> {
                  Report report = result.report();
                  placement.note(batches.get((Integer) index), result);
                  hasRun = true;
                  abortsInARow.set(0);
                  if (out.remove(report.batch())) {
                    inbox.add(report);
                  }
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    job.onComplete(
        result -> {
          if (result.isFailure()) {
            aborted(out, result.failed().get());
          }
          return BoxedUnit.UNIT;
        },
        ExecutionContext.parasitic$.MODULE$);
  }

  private RDD<Batch> partitions(List<Batch> batches) {
    List<Tuple2<Batch, Seq<String>>> placed =
        batches.stream()
            .map(
                batch ->
                    new Tuple2<>(
                        batch,
                        CollectionConverters.asScala(placement.preferredLocations(batch)).toSeq()))
            .toList();
    return context
        .sc()
        .makeRDD(CollectionConverters.asScala(placed).toSeq(), ClassTag.apply(Batch.class));
  }

  private List<Placement.Executor> executors() {
    return CollectionConverters.asJava(context.env().blockManager().master().getMemoryStatus())
        .keySet()
        .stream()
        .filter(manager -> !manager.isDriver())
        .map(manager -> new Placement.Executor(manager.executorId(), manager.host()))
        .toList();
  }

  /**
   * A task that keeps dying reports that itself, so an abort is the cluster's fault, unless Spark
   * retries nothing. Trials must not become failed rows because executors have the wrong Java.
   */
  private void aborted(Set<Long> out, Throwable cause) {
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    boolean blames = maxFailures == 1 && hasRun && !context.sc().isStopped();
    boolean hopeless = !blames && abortsInARow.incrementAndGet() >= MOST_ABORTS_IN_A_ROW;
    for (long batch : List.copyOf(out)) {
      if (out.remove(batch)) {
        inbox.add(
            hopeless
                ? new Report.Refused(
                    batch,
                    new ClusterException(
                        "Spark cannot run flamesweep's tasks: "
                            + reason
                            + "\nExecutors need Java 25, and the same Spark as the driver."))
                : blames
                    ? new Report.Crashed(batch, "its task failed: " + reason)
                    : new Report.Returned(batch));
      }
    }
  }

  @Override
  public List<Report> await(double seconds) {
    List<Report> reports = inbox.await(seconds);
    if (reports.isEmpty()) {
      requireAlive();
    }
    return reports;
  }

  private void requireAlive() {
    if (context.sc().isStopped()) {
      throw new ClusterException(
          "Spark has stopped: its master could not be reached, or ended the application.");
    }
  }

  @Override
  public void pause() {
    BatchTask.PAUSED.add(context.sc().applicationId());
  }

  @Override
  public void close() {
    pause();
    context.close();
  }
}
