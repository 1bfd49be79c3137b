package flamesweep.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.Fixtures;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class JvmKernelsTest extends KernelContract {
  private static final DeviceBackend BACKEND = new DeviceBackend(new JvmDevice());

  @Override
  DeviceBackend backend() {
    return BACKEND;
  }

  @Test
  void teamsDrawTheGoldenPicture() throws IOException {
    Picture golden = Fixtures.goldenPicture("curved8");
    assertThat(
            Fixtures.decibels(
                BACKEND.draw(Fixtures.flame("curved8"), golden.size(), 8_000_000, 1), golden))
        .isGreaterThan(40);
  }
}
