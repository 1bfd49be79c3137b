package flamesweep.internal.driver.spark;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.internal.Logging$;
import org.apache.spark.network.util.JavaUtils;
import org.jspecify.annotations.Nullable;

/** Starts Spark: embedded, against {@code --master}, or as {@code spark-submit} has set it up. */
public final class SparkContexts {
  private static final String MASTER = "spark.master";
  private static final String EXECUTOR_MEMORY = "spark.executor.memory";
  private static final String LOOPBACK = "127.0.0.1";

  private SparkContexts() {}

  /** Whether tasks will run in this JVM. */
  public static boolean isEmbedded(@Nullable String master) {
    return effective(master).matches("local(\\[.*])?");
  }

  /** How many tasks an embedded Spark runs side by side. */
  public static int embeddedCores(@Nullable String master) {
    String count = effective(master).replaceAll("local\\[?|[,\\]].*", "").strip();
    return count.matches("\\d{1,6}")
        ? Integer.parseInt(count)
        : count.isEmpty() ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Whether the user has named no master, here or through {@code spark-submit}. */
  public static boolean isUnspecified(@Nullable String master) {
    return master == null && System.getProperty(MASTER) == null;
  }

  /** The bytes of heap that Spark gives each executor of a cluster. */
  public static long executorHeap() {
    String given =
        System.getProperty(
            EXECUTOR_MEMORY,
            Objects.requireNonNullElse(System.getenv("SPARK_EXECUTOR_MEMORY"), "1g"));
    try {
      return JavaUtils.byteStringAsMb(given) << 20;
    } catch (NumberFormatException e) {
      throw new InputException(
          EXECUTOR_MEMORY + " must be a size such as 4g, not " + Quoted.of(given) + ".", e);
    }
  }

  private static String effective(@Nullable String master) {
    return master != null ? master : System.getProperty(MASTER, "local[*]");
  }

  /**
   * Starts a context, which the caller closes.
   *
   * @param master absent for {@code spark-submit}'s, or else all of this machine's cores
   * @throws InputException if the master is not one, or does not answer
   */
  public static JavaSparkContext open(String name, @Nullable String master) {
    SparkConf conf = new SparkConf().setMaster(effective(master));
    boolean submitted = Boolean.getBoolean("SPARK_SUBMIT");
    if (submitted) {
      keepPresentLogging();
    }
    // spark-submit names an application after its main class unless it is told otherwise.
    if (conf.get("spark.app.name", "flamesweep.Main").equals("flamesweep.Main")) {
      conf.setAppName("flamesweep " + name);
    }
    // Kryo cannot build the immutable collections in our records.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    conf.set("spark.ui.showConsoleProgress", "false");
    // Every job allocates one block for its few kilobytes of code.
    conf.setIfMissing("spark.broadcast.blockSize", "512k");
    if (isEmbedded(master)) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      // The UI listens on every address unless the environment names one.
      conf.setIfMissing(
          "spark.ui.enabled", String.valueOf(submitted && System.getenv("SPARK_LOCAL_IP") != null));
    } else if (!submitted) {
      applicationJar().ifPresent(jar -> conf.setIfMissing("spark.jars", jar));
    }
    JavaSparkContext context = start(conf, master);
    GpuScheduling.awaitExecutor(context);
    return context;
  }

  private static JavaSparkContext start(SparkConf conf, @Nullable String master) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      if (isEmbedded(master) && master == null) {
        throw e;
      }
      throw new InputException(
          "Spark cannot start with the master '"
              + effective(master)
              + "': "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + "\nGive --master the URL of a running master, such as spark://host:7077, or leave it out to use this machine.",
          e);
    }
  }

  /** How many tasks the executors that have joined can run side by side, their GPUs considered. */
  public static int slots(JavaSparkContext context) {
    SparkContext spark = context.sc();
    return spark.maxNumConcurrentTasks(spark.resourceProfileManager().defaultResourceProfile());
  }

  /**
   * Once spark-submit has fallen back on Spark's own Log4j profile, each new context installs it
   * again, over ours. Spark has no setting against that, only this private flag.
   */
  private static void keepPresentLogging() {
    try {
      Logging$.MODULE$.org$apache$spark$internal$Logging$$defaultSparkLog4jConfig_$eq(false);
    } catch (LinkageError otherSpark) {
      LogManager.getLogger(SparkContexts.class)
          .warn("This version of Spark may log to the console.");
    }
  }

  private static Optional<String> applicationJar() {
    return Optional.ofNullable(SparkContexts.class.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .map(Object::toString)
        .filter(location -> location.endsWith(".jar"));
  }
}
