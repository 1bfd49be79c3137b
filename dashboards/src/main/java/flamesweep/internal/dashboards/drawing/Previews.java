package flamesweep.internal.dashboards.drawing;

import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Draws for the screen. Requests wait for their share of a fixed amount of memory. */
public final class Previews {
  static final int MAX_OPEN = 16;

  static final int MEMORY_MB = 128;

  /** Beside what the renderer plans for: the picture, a copy to show, and its JPEG's pixels. */
  private static final int BYTES_PER_PIXEL = 28;

  private static final int SMALL_SIDE = 260;
  private static final int POSTER_SIDE = 640;
  private static final long WAIT_MILLIS = 100;

  private final Supplier<Backend> backend;
  private final Semaphore open = new Semaphore(MAX_OPEN);
  private final Semaphore megabytes = new Semaphore(MEMORY_MB);

  public Previews(Supplier<Backend> backend) {
    this.backend = backend;
  }

  /** Answers with ever sharper pictures, until the last is finished or the browser leaves. */
  public void stream(Scene scene, Exchange exchange) throws IOException {
    RenderSettings settings = RenderRequests.preview(scene, exchange.query());
    try (Reservation reservation =
        new Reservation(scene, settings, Runtime.getRuntime().availableProcessors())) {
      // On a connection that it could use again, a browser would read on after it has left.
      OutputStream out = exchange.with("Connection", "close").stream("application/octet-stream");
      FrameStream frames =
          new FrameStream(out, scene instanceof SampledScene ? settings.samples() : 0);
      if (reservation.await(frames)
          && reservation.renderer.sharpen(scene, settings, frames, frames::show)) {
        frames.finish();
      }
    }
  }

  /** A JPEG of the whole picture, sharper than its thumbnail. */
  public byte[] poster(Scene scene) throws IOException {
    return still(scene, RenderRequests.whole(scene, POSTER_SIDE));
  }

  /** A small JPEG of one layer, counted from 1. */
  public byte[] layer(Scene scene, long layer) throws IOException {
    if (layer < 1 || layer > scene.layers()) {
      throw HttpException.notFound("This trial has no layer " + layer + ".");
    }
    return still(scene, RenderRequests.whole(scene, SMALL_SIDE).withLayer((int) layer - 1));
  }

  /** A small JPEG of what a render with these settings shows. */
  public byte[] thumbnail(Scene scene, RenderSettings settings) throws IOException {
    return still(scene, RenderRequests.thumbnail(scene, settings, SMALL_SIDE));
  }

  private byte[] still(Scene scene, RenderSettings settings) throws IOException {
    // On one thread, so that it does not slow the large preview.
    try (Reservation reservation = new Reservation(scene, settings, 1)) {
      reservation.await(Watcher.NONE);
      return Images.jpeg(reservation.renderer.picture(scene, settings, Watcher.NONE).orElseThrow());
    }
  }

  /** One picture's place in the queue, and then its share of the memory. */
  private final class Reservation implements AutoCloseable {
    final Renderer renderer;
    private final int needed;
    private int held;

    Reservation(Scene scene, RenderSettings settings, int threads) {
      long pictureBytes = BYTES_PER_PIXEL * settings.size().pixels();
      renderer = new Renderer(backend.get(), threads, ((long) MEMORY_MB << 20) - pictureBytes);
      needed =
          Math.clamp((renderer.plan(scene, settings).bytes() + pictureBytes) >> 20, 1, MEMORY_MB);
      if (!open.tryAcquire()) {
        throw new HttpException(
            429, MAX_OPEN + " pictures are being drawn already. Close some tabs, or wait.");
      }
    }

    /** False if the watcher cancels before there is room. */
    boolean await(Watcher watcher) throws InterruptedIOException {
      try {
        while (!megabytes.tryAcquire(needed, WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
          if (watcher.cancelled()) {
            return false;
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The server is stopping.");
      }
      held = needed;
      return true;
    }

    @Override
    public void close() {
      megabytes.release(held);
      open.release();
    }
  }
}
