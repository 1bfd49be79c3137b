package flamesweep.internal.dashboards.drawing;

import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.Watcher;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Sends a picture again and again in one answer. A frame is its JPEG's length (4 bytes), its
 * samples a layer (a double) and the JPEG. A length of 0 is a heartbeat, and -1 that the last
 * picture was the finished one.
 */
final class FrameStream implements Watcher {
  private static final long HEARTBEAT_NANOS = 100_000_000;
  private static final int FINISHED = -1;

  private final DataOutputStream out;
  private final long samples;
  private double fraction;
  private long lastSent = System.nanoTime();
  private boolean disconnected;

  /** {@code samples} are the finished picture's; 0 if it is not made of samples. */
  FrameStream(OutputStream out, long samples) {
    this.out = new DataOutputStream(out);
    this.samples = samples;
  }

  @Override
  public synchronized void progress(double fraction, long drawn) {
    this.fraction = fraction;
  }

  /**
   * Only a failed write tells that the browser has left, so this sends an empty frame now and then.
   */
  @Override
  public synchronized boolean cancelled() {
    if (System.nanoTime() - lastSent > HEARTBEAT_NANOS) {
      send(0, new byte[0]);
    }
    return disconnected;
  }

  void show(Picture picture) {
    byte[] jpeg = Images.jpeg(picture);
    send(jpeg.length, jpeg);
  }

  void finish() {
    send(FINISHED, new byte[0]);
  }

  private synchronized void send(int length, byte[] jpeg) {
    lastSent = System.nanoTime();
    try {
      out.writeInt(length);
      out.writeDouble(fraction * samples);
      out.write(jpeg);
      out.flush();
    } catch (IOException e) {
      disconnected = true;
    }
  }
}
