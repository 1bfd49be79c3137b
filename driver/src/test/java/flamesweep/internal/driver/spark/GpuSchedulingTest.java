package flamesweep.internal.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.device.TornadoFiles;
import flamesweep.internal.kernels.selection.BackendChoice;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuSchedulingTest {
  private static final Optional<TornadoFiles> FILES =
      Optional.of(new TornadoFiles(Path.of("/opt/my lib/tornado")));

  private final Properties conf = new Properties();

  @Test
  void executorsGetTheFlagsBesideTheUsersOwn() {
    conf.put("spark.executor.resource.gpu.amount", "1");
    conf.put("spark.executor.extraJavaOptions", "-Dmine=1");
    conf.put("spark.executor.extraClassPath", "/mine.jar");
    GpuScheduling.configure(conf, BackendChoice.AUTO, false, FILES);
    assertThat(conf)
        .containsEntry(
            "spark.executor.extraJavaOptions", "\"@/opt/my lib/tornado/jvm.options\" -Dmine=1")
        .containsEntry(
            "spark.executor.extraClassPath",
            "/mine.jar:/opt/my lib/flamesweep.jar:/opt/my lib/tornado/binding.jar")
        .containsEntry("spark.task.resource.gpu.amount", "0.25");
  }

  @Test
  void aClusterThatIsAskedForNoGpuNeedsNoTornadoVm() {
    GpuScheduling.configure(conf, BackendChoice.AUTO, false, FILES);
    assertThat(conf).isEmpty();
  }

  @Test
  void flagsThatTheUserGaveAreLeftAlone() {
    conf.put("spark.executor.extraClassPath", "/x/flamesweep.jar:/x/tornado/binding.jar");
    GpuScheduling.configure(conf, BackendChoice.TORNADO, false, Optional.empty());
    assertThat(conf).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "true,1,1,A local Spark does not schedule GPUs",
    "false,0,0.5,No executor can run a task",
    "false,2,2,A task uses one GPU",
    "false,one,1,must be a number",
    "false,1,1,the driver"
  })
  void aRequestThatCannotBeMetIsRefused(
      boolean embedded, String executor, String task, String message) {
    conf.put("spark.executor.resource.gpu.amount", executor);
    conf.put("spark.task.resource.gpu.amount", task);
    assertThatThrownBy(
            () -> GpuScheduling.configure(conf, BackendChoice.TORNADO, embedded, Optional.empty()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
