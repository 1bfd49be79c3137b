package flamesweep.internal.driver.render;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.spark.ClusterException;
import flamesweep.internal.driver.spark.SparkContexts;
import flamesweep.internal.driver.spark.TaskBackend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.render.PackedRows;
import flamesweep.internal.render.Plotter;
import flamesweep.internal.render.Share;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Style;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Draws on a Spark cluster. Executors sum their histograms among themselves, a chunk of rows at a
 * time, and the driver fetches the sums a few megabytes at a time. So what the driver holds and
 * receives does not grow with the number of tasks.
 */
public final class SparkPlotter implements Plotter, AutoCloseable {
  private static final Duration EXECUTOR_WAIT = Duration.ofMinutes(5);
  private static final int CHUNK_BINS = 1 << 16;
  private static final int CHUNKS_PER_FETCH = 32;

  /** A task draws enough to outweigh starting it, and shipping its histogram. */
  private static final long LEAST_TASK_SAMPLES = 500_000_000;

  private static final long LEAST_TASK_SAMPLES_PER_BIN = 100;

  /** A bin, with room for some of them to outgrow their packed words, in a half-used heap. */
  private static final long EXECUTOR_BYTES_PER_BIN = 2 * (20 + PlotTask.BUCKET_BYTES_PER_BIN);

  private final JavaSparkContext spark;
  private final SceneSource source;
  private final Style style;
  private final BackendChoice backend;

  private SparkPlotter(
      JavaSparkContext spark, SceneSource source, Style style, BackendChoice backend) {
    this.spark = spark;
    this.source = source;
    this.style = style;
    this.backend = backend;
  }

  /**
   * Starts Spark, waits for executors, and settles the one backend on which all of them will draw.
   *
   * @throws InputException if none comes, or they cannot run the backend
   */
  public static SparkPlotter connect(
      String name,
      @Nullable String master,
      SceneSource source,
      Style style,
      BackendChoice choice,
      Consumer<String> notes) {
    JavaSparkContext spark = SparkContexts.open(name, master);
    try {
      return new SparkPlotter(spark, source, style, settle(spark, choice, notes));
    } catch (RuntimeException e) {
      spark.close();
      throw e;
    }
  }

  private static BackendChoice settle(
      JavaSparkContext spark, BackendChoice choice, Consumer<String> notes) {
    long start = System.nanoTime();

    // Asked at once, since a cluster that allocates dynamically starts executors only for a job.
    Future<List<Tuple2<String, String>>> reasons =
        spark
            .parallelize(List.of(choice), 1)
            .map(TaskBackend::select)
            .map(taken -> new Tuple2<>(taken.backend().name(), taken.reason()))
            .collectAsync();
    if (SparkContexts.slots(spark) == 0) {
      notes.accept("Waiting for executors.");
    }
    List<Tuple2<String, String>> answer =
        await(reasons, () -> System.nanoTime() - start > EXECUTOR_WAIT.toNanos());
    if (answer == null) {
      throw new InputException(
          "No executor has taken a task in "
              + Durations.show(EXECUTOR_WAIT)
              + ". Check that the cluster has workers with free cores and memory, and any GPUs that were asked for.");
    }
    String name = answer.getFirst()._1();
    notes.accept("The executors take the backend " + name + ": " + answer.getFirst()._2());
    return BackendChoice.valueOf(name.toUpperCase(Locale.ROOT));
  }

  @Override
  public void close() {
    spark.close();
  }

  @Override
  public String backendName() {
    return backend.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public int parallelism() {
    return Math.max(1, SparkContexts.slots(spark));
  }

  @Override
  public long worthwhileSamples(Viewport strip) {
    return parallelism()
        * Math.max(LEAST_TASK_SAMPLES, LEAST_TASK_SAMPLES_PER_BIN * strip.width() * strip.rows());
  }

  @Override
  public long maxBins() {
    SparkConf conf = spark.getConf();
    if (spark.isLocal()) {
      // The driver's own strip takes as much as a task's.
      return Runtime.getRuntime().maxMemory() / (parallelism() + 1) / EXECUTOR_BYTES_PER_BIN;
    }
    // The driver is among those listed.
    int executors = Math.max(1, spark.sc().statusTracker().getExecutorInfos().length - 1);
    long heap = conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    return Math.min(
        Histogram.MAX_PIXELS,
        heap / Math.ceilDiv(parallelism(), executors) / EXECUTOR_BYTES_PER_BIN);
  }

  @Override
  public int plot(
      SampledScene scene,
      Share share,
      Histogram histogram,
      LongConsumer drawn,
      BooleanSupplier cancelled) {
    int tasks = Math.min(parallelism(), share.count());
    int chunkRows = Math.ceilDiv(CHUNK_BINS, histogram.width());
    int fetches = Math.ceilDiv(histogram.rows(), chunkRows * CHUNKS_PER_FETCH);
    spark.setJobDescription(
        String.format(
            Locale.ROOT,
            "render layer %d, rows from %d, batches %d to %d",
            share.layer() + 1,
            share.strip().firstRow(),
            share.firstBatch() + 1,
            share.untilBatch()));
    JavaPairRDD<Integer, byte[]> sums =
        spark
            .parallelize(
                IntStream.range(0, tasks).mapToObj(i -> share.part(i, tasks)).toList(), tasks)
            .flatMapToPair(new PlotTask(source, style, backend, chunkRows))
            .<byte[]>combineByKey(
                chunk -> chunk,
                PackedRows::sum,
                PackedRows::sum,
                new HashPartitioner(Math.max(fetches, Math.min(tasks, CHUNKS_PER_FETCH))),
                false,
                null)
            .persist(StorageLevel.DISK_ONLY());
    try {
      if (await(sums.countAsync(), cancelled) == null) {
        return 0;
      }
      for (int part = 0; part < sums.getNumPartitions(); part++) {
        fetch(sums, part)
            .forEach(chunk -> PackedRows.add(chunk._2(), histogram, chunk._1() * chunkRows));
      }
      drawn.accept(share.samples());
      return share.count();
    } finally {
      sums.unpersist(false);
      sums.rdd().cleanShuffleDependencies(false);
    }
  }

  private static List<Tuple2<Integer, byte[]>> fetch(JavaPairRDD<Integer, byte[]> sums, int part) {
    try {
      return sums.collectPartitions(new int[] {part})[0];
    } catch (Exception e) {
      // Spark throws a checked exception that it does not declare.
      throw forTheUser(e);
    }
  }

  /** The job's result; absent if it was cancelled first. */
  private static <T> @Nullable T await(Future<T> job, BooleanSupplier cancelled) {
    try {
      while (!cancelled.getAsBoolean()) {
        try {
          return job.get(100, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          // Look for a cancellation again.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The render was interrupted", e);
    } catch (ExecutionException e) {
      throw forTheUser(Objects.requireNonNullElse(e.getCause(), e));
    }
    job.cancel(true);
    return null;
  }

  private static RuntimeException forTheUser(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(InputException.class::isInstance)
        .map(RuntimeException.class::cast)
        .findFirst()
        .orElseGet(
            () ->
                new ClusterException(
                    "The cluster could not draw the samples: "
                        + failure.toString().lines().findFirst().orElse("")));
  }
}
