package flamesweep.internal.driver.spark;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.device.Devices;
import flamesweep.internal.kernels.device.TornadoFiles;
import flamesweep.internal.kernels.selection.BackendChoice;
import java.io.File;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Sets executors up for TornadoVM, and refuses requests for GPUs that cannot be met. */
public final class GpuScheduling {
  private static final String EXECUTOR_GPUS = "spark.executor.resource.gpu.amount";
  private static final String TASK_GPUS = "spark.task.resource.gpu.amount";
  private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String CLASS_PATH = "spark.executor.extraClassPath";
  private static final String PATIENCE = "spark.flamesweep.gpuTimeout";

  /** One trial's launches leave a GPU idle between them, so several share it. */
  private static final String USUAL_SHARE = "0.25";

  private GpuScheduling() {}

  /**
   * Completes the system properties that Spark will read. Comes before a context is opened.
   *
   * @throws InputException if tasks could never get the GPUs that are asked for
   */
  public static void configure(BackendChoice backend, @Nullable String master) {
    configure(
        System.getProperties(),
        backend,
        SparkContexts.isEmbedded(master),
        TornadoFiles.ofThisJvm());
  }

  static void configure(
      Properties conf, BackendChoice backend, boolean embedded, Optional<TornadoFiles> files) {
    double perExecutor = amount(conf, EXECUTOR_GPUS);
    double perTask = amount(conf, TASK_GPUS);
    if (embedded) {
      if (perExecutor > 0 || perTask > 0) {
        throw new InputException(
            "A local Spark does not schedule GPUs. Leave out "
                + EXECUTOR_GPUS
                + " and "
                + TASK_GPUS
                + ": its tasks share this machine's GPU without them.");
      }
      return;
    }
    if (perTask > perExecutor) {
      throw new InputException(
          "No executor can run a task: "
              + TASK_GPUS
              + " is "
              + conf.getProperty(TASK_GPUS)
              + ", but "
              + EXECUTOR_GPUS
              + " is "
              + conf.getProperty(EXECUTOR_GPUS, "not set")
              + ". Give executors at least as much.");
    }
    if (perTask > 1) {
      throw new InputException(
          "A task uses one GPU. Set "
              + TASK_GPUS
              + " to 1, or to a fraction such as "
              + USUAL_SHARE
              + ".");
    }
    if (perExecutor > 0) {
      conf.putIfAbsent(TASK_GPUS, USUAL_SHARE);
    }
    boolean wantsDevices =
        backend == BackendChoice.TORNADO || (backend == BackendChoice.AUTO && perExecutor > 0);
    // Executors whose files are elsewhere have been given their own.
    if (wantsDevices && !conf.getProperty(CLASS_PATH, "").contains("binding.jar")) {
      TornadoFiles ours =
          files.orElseThrow(
              () ->
                  new InputException(
                      "Executors get their flags for TornadoVM from the driver, which has none. "
                          + Devices.whyNotLoaded()));
      conf.merge(
          JAVA_OPTIONS, "\"@" + ours.jvmOptions() + "\"", (given, added) -> added + " " + given);
      conf.merge(
          CLASS_PATH, ours.classPath(), (given, added) -> given + File.pathSeparator + added);
    }
  }

  private static double amount(Properties conf, String key) {
    try {
      return Double.parseDouble(conf.getProperty(key, "0"));
    } catch (NumberFormatException e) {
      throw new InputException(key + " must be a number, not '" + conf.getProperty(key) + "'.", e);
    }
  }

  /**
   * Where GPUs are asked for, waits for one executor that has them: Spark would wait for ever.
   *
   * @throws InputException after closing the context, if none comes
   */
  static void awaitExecutor(JavaSparkContext context) {
    SparkConf conf = context.getConf();
    // With dynamic allocation, no executor is asked for before there is a job.
    if (conf.getDouble(EXECUTOR_GPUS, 0) == 0
        || conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return;
    }
    long seconds = conf.getTimeAsSeconds(PATIENCE, "120s");
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (context.sc().isStopped() || SparkContexts.slots(context) == 0) {
      boolean stopped = context.sc().isStopped();
      if (stopped || System.nanoTime() - deadline > 0) {
        context.close();
        throw new InputException(
            stopped
                ? "Spark ended the application before an executor with GPUs had started. Each worker needs flamesweep and TornadoVM in the same folders as the driver, and 'flamesweep devices' run there once; see the executors' logs."
                : "No executor with %s GPUs has started within %d s. Check that workers have that many free, and find them with bin/find-gpus (spark.worker.resource.gpu.*). On a busy cluster, raise %s."
                    .formatted(conf.get(EXECUTOR_GPUS), seconds, PATIENCE));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }
}
