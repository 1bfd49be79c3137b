package flamesweep.internal.driver.cli;

import flamesweep.internal.render.scene.Watcher;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** Shows a render's pace and time left, which a resumed render counts from where it went on. */
final class RenderProgress implements Watcher {
  private final Progress progress;
  private final BooleanSupplier cancelled;
  private long startNanos;
  private double startFraction = -1;

  RenderProgress(Progress progress, BooleanSupplier cancelled) {
    this.progress = progress;
    this.cancelled = cancelled;
  }

  @Override
  public synchronized void progress(double fraction, long samples) {
    if (startFraction < 0) {
      startFraction = fraction;
      startNanos = System.nanoTime();
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    double gained = fraction - startFraction;
    progress.update(
        fraction,
        gained > 0 ? Duration.ofMillis((long) (1000 * seconds * (1 - fraction) / gained)) : null,
        samples > 0 ? String.format(Locale.ROOT, "%.1fM samples/s", samples / seconds / 1e6) : "");
  }

  @Override
  public boolean cancelled() {
    return cancelled.getAsBoolean();
  }

  @Override
  public void note(String message) {
    progress.println(message);
  }
}
