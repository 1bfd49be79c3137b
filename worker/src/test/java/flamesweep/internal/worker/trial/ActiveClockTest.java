package flamesweep.internal.worker.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ActiveClockTest {
  @Test
  void timeInWhichTheProcessStoodStillIsLeftOut() {
    AtomicLong millis = new AtomicLong(-5000);
    ActiveClock clock = new ActiveClock(() -> millis.get() * 1_000_000);

    millis.addAndGet(1500);
    assertThat(clock.read()).isEqualTo(1.5);
    millis.addAndGet(3_600_000);
    assertThat(clock.read()).isEqualTo(1.7);
    millis.addAndGet(300);
    assertThat(clock.read()).isEqualTo(2.0);
  }
}
