package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeviceMemoryTest {
  private static final FlameLayout LAYOUT = FlameLayout.of(Fixtures.flameWith(Variation.DISC));

  /** It has room for one training workspace of the usual size. */
  private final DeviceBackend small = new DeviceBackend(new JvmDevice(260 << 20));

  private Descent started(int side, int supersample) {
    OptimizerConfig optimizer = Fixtures.unbounded(LAYOUT);
    Descent descent =
        small.descend(
            LAYOUT, PassOptions.EXACT, optimizer, Optimizer.start(LAYOUT.floats(), optimizer));
    descent.setTarget(
        Fixtures.rampLoss(new Size(side, side)), supersample, new float[LAYOUT.size()]);
    return descent;
  }

  @Test
  void aTrialThatIsTooLargeIsToldWhatItNeeds() {
    assertThatThrownBy(() -> started(100, 20))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too large for JVM", "may have 130 MB", "--backend cpu");
  }

  @Test
  void aTrialWaitsUntilThereIsRoomAndThenReusesIt() throws InterruptedException {
    Descent first = started(10, 1);
    long held = small.bytesHeld();
    Thread second = Thread.ofPlatform().start(() -> started(20, 1).close());
    while (second.getState() != Thread.State.WAITING && second.isAlive()) {
      Thread.sleep(1);
    }
    assertThat(second.isAlive()).isTrue();
    first.close();
    assertThat(second.join(Duration.ofMinutes(1))).isTrue();
    assertThat(small.bytesHeld()).isEqualTo(held);
    small.close();
    assertThat(small.bytesHeld()).isZero();
  }

  @Test
  void aPictureThatDoesNotFitIsBinnedInPartsFromTheSameSamples() {
    Layer layer = LAYOUT.flame().layers().getFirst();
    Viewport viewport = Viewport.whole(new Size(90, 60)).strip(3, 50);
    Histogram whole = new Histogram(90, 50);
    Histogram parts = new Histogram(90, 50);
    small.plotTogether(
        backend ->
            IntStream.range(0, 2)
                .forEach(seed -> backend.plot(layer, viewport, 9000, seed, whole)));
    DeviceBackend tiny = new DeviceBackend(new JvmDevice(200_000));
    tiny.plotTogether(
        backend ->
            IntStream.range(0, 2)
                .forEach(seed -> backend.plot(layer, viewport, 9000, seed, parts)));
    assertThat(KernelContract.sums(parts)).isEqualTo(KernelContract.sums(whole));
    assertThat(tiny.bytesHeld()).isLessThan(90L * 50 * PlotBuffers.BYTES_PER_CELL / 3);
  }
}
