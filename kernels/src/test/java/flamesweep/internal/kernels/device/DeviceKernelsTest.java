package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Feature;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.Passes;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.PixelLoss;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On the first device that TornadoVM finds. */
@EnabledIfEnvironmentVariable(
    named = "TORNADOVM_HOME",
    matches = ".+",
    disabledReason = "Device tests need TORNADOVM_HOME")
class DeviceKernelsTest extends KernelContract {
  private static final DeviceBackend JVM = new DeviceBackend(new JvmDevice());

  @Override
  DeviceBackend backend() {
    return Devices.ofThisJvm().choose("0", true);
  }

  /** A GPU fuses and approximates, and chaos then spreads the difference. PoCL does neither. */
  private static boolean isExact() {
    return Devices.ofThisJvm()
        .all()
        .getFirst()
        .facts()
        .platform()
        .contains("Portable Computing Language");
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void everyVariationHasTheBitsOfTheJvm(Variation variation) {
    assertHasTheBitsOfTheJvm(Fixtures.flameWith(variation), 2000);
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void everyFeatureHasTheBitsOfTheJvm(Feature feature) {
    assertHasTheBitsOfTheJvm(feature.flame(), 70_000);
  }

  @Test
  void teamsLayersAndLostPointsHaveTheBitsOfTheJvm() {
    assertHasTheBitsOfTheJvm(Fixtures.flame("layered"), 70_000);
    assertHasTheBitsOfTheJvm(Fixtures.escaping(), 70_000);
  }

  private void assertHasTheBitsOfTheJvm(Flame flame, int samples) {
    assumeTrue(isExact(), "Only PoCL rounds as the JVM does");
    FlameLayout layout = FlameLayout.of(flame);
    float[] upper = new float[layout.size()];
    Arrays.fill(upper, 0, 3, 1);
    OptimizerConfig optimizer = new OptimizerConfig(0.9f, 0.99f, new float[layout.size()], upper);
    PassOptions options = new PassOptions(5, true);
    Loss loss = new PixelLoss(Fixtures.unevenTarget(SIZE), 1, 0.1f);
    Passes expected = passes(JVM, layout, options, loss, 2, samples);
    Passes actual = passes(backend(), layout, options, loss, 2, samples);
    assertThat(actual.picture()).isEqualTo(expected.picture());
    assertThat(actual.gradient()).isEqualTo(expected.gradient());
    assertThat(step(backend(), layout, options, optimizer, loss, samples))
        .isEqualTo(step(JVM, layout, options, optimizer, loss, samples));
    assertThat(backend().draw(flame, SIZE, samples, 1).rgb())
        .isEqualTo(JVM.draw(flame, SIZE, samples, 1).rgb());
  }

  @Test
  void rendersAsTheCpuDoes() {
    Flame flame = Fixtures.flame("layered");
    Size size = new Size(300, 200);
    assertThat(
            Fixtures.decibels(
                backend().draw(flame, size, 60_000_000, 1),
                Backends.cpu().draw(flame, size, 60_000_000, 2)))
        .isGreaterThan(40);
  }

  @Test
  void trialsThatShareTheDeviceHaveTheBitsOfOneAlone() {
    FlameLayout layout = FlameLayout.of(Fixtures.flameWith(Variation.HEART));
    float[] start = Optimizer.start(layout.floats(), Fixtures.unbounded(layout));
    float[] alone = descend(layout, start, 0, 100, new ArrayList<>());
    CompletableFuture<float[]> other =
        CompletableFuture.supplyAsync(
            () -> descend(layout, start, 0, 100, new ArrayList<>()),
            task -> new Thread(task).start());
    assertThat(descend(layout, start, 0, 100, new ArrayList<>())).isEqualTo(alone);
    assertThat(other.join()).isEqualTo(alone);
  }

  @Test
  void fiveHundredTrialsOfMixedSizesLeaveMemoryFlat() throws ReflectiveOperationException {
    IntStream.range(0, 50).forEach(this::trial);
    long onDevice = freeOnDevice();
    long onHost = hostBytes();
    IntStream.range(50, 550).forEach(this::trial);
    assertThat(freeOnDevice()).isEqualTo(onDevice);
    assertThat(hostBytes() - onHost).isLessThan(1 << 20);
  }

  @Test
  void closingFreesWhatTheBackendHeld() throws ReflectiveOperationException {
    trial(0);
    long free = freeOnDevice();
    long held = backend().bytesHeld();
    backend().close();
    assertThat(freeOnDevice() - free).isCloseTo(held, withinPercentage(1));
  }

  /** By TornadoVM's own count of the buffers that it has made and released, which has no API. */
  private static long freeOnDevice() throws ReflectiveOperationException {
    Object device = field(field(Devices.ofThisJvm().all().getFirst(), "device"), "device");
    Object context = device.getClass().getMethod("getDeviceContext").invoke(device);
    Object buffers = context.getClass().getMethod("getBufferProvider").invoke(context);
    return (long) field(buffers, buffers.getClass().getSuperclass(), "currentMemoryAvailable");
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    return field(owner, owner.getClass(), name);
  }

  private static Object field(Object owner, Class<?> type, String name)
      throws ReflectiveOperationException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  /** Now and then one is too large for the usual buffers. */
  private void trial(int index) {
    Flame flame = Fixtures.flame(List.of("linear24", "curved8", "layered").get(index % 3));
    FlameLayout layout = FlameLayout.of(flame);
    OptimizerConfig optimizer = Fixtures.unbounded(layout);
    Size size = Size.withLongerSide(index % 240 == 2 ? 900 : 8 + index * 7 % 50, 1.5);
    try (Descent descent =
        backend()
            .descend(
                layout,
                PassOptions.EXACT,
                optimizer,
                Optimizer.start(layout.floats(), optimizer))) {
      descent.setTarget(Fixtures.rampLoss(size), 1, new float[layout.size()]);
      for (int step = 0; step < 3; step++) {
        assertThat(descent.step(step, 100 + index, 1, 0)).isBetween(0.0, 1.0);
      }
    }
    backend().draw(flame, size, 1000, index);
  }

  private static long hostBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
        + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
  }

  @Test
  void aTrialThatIsTooLargeIsToldSo() {
    FlameLayout layout = FlameLayout.of(Fixtures.flame("layered"));
    assertThatThrownBy(
            () ->
                passes(
                    backend(),
                    layout,
                    PassOptions.EXACT,
                    Fixtures.rampLoss(new Size(100, 100)),
                    400,
                    100))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too large for " + backend().device(), "Lower the resolution");
  }

  @Test
  void theGeneratedOpenClHoldsNoDouble() throws IOException {
    assertThat(backend().name()).isEqualTo("tornado");
    String code = Files.readString(Path.of(System.getProperty("tornado.print.kernel.dir")));
    assertThat(code)
        .contains(
            "__kernel void splat",
            "__kernel void walkBackward",
            "__kernel void move",
            "__kernel void plot",
            "__kernel void paint");
    // A literal with no F is a double too.
    assertThat(
            code.lines().filter(line -> line.matches(".*(double|\\d\\.\\d++(E-?\\d++)?+(?!F)).*")))
        .isEmpty();
  }
}
