package flamesweep.internal.worker;

import flamesweep.internal.worker.trial.LossCurve;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A trial between two steps.
 *
 * @param seconds what it has cost so far
 * @param saved what {@link Fit#save} returned
 */
record Checkpoint(int step, double seconds, LossCurve curve, byte[] saved) {
  /** A checkpoint of another format costs only its trial's progress, so none is migrated. */
  private static final int FORMAT = 1;

  byte[] encode() {
    ByteBuffer bytes = ByteBuffer.allocate(24 + 8 * curve.steps().length + saved.length);
    bytes.putInt(0).putInt(FORMAT).putInt(step).putDouble(seconds).putInt(curve.steps().length);
    for (int i = 0; i < curve.steps().length; i++) {
      bytes.putInt(curve.steps()[i]).putFloat(curve.losses()[i]);
    }
    return bytes.put(saved).putInt(0, checksum(bytes.array())).array();
  }

  /** Absent if it is damaged or of another format. */
  static Optional<Checkpoint> decode(byte[] encoded) {
    ByteBuffer bytes = ByteBuffer.wrap(encoded);
    if (encoded.length < 24 || bytes.getInt() != checksum(encoded) || bytes.getInt() != FORMAT) {
      return Optional.empty();
    }
    int step = bytes.getInt();
    double seconds = bytes.getDouble();
    int[] steps = new int[bytes.getInt()];
    float[] losses = new float[steps.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = bytes.getInt();
      losses[i] = bytes.getFloat();
    }
    return Optional.of(
        new Checkpoint(
            step,
            seconds,
            new LossCurve(steps, losses),
            Arrays.copyOfRange(encoded, bytes.position(), encoded.length)));
  }

  private static int checksum(byte[] encoded) {
    CRC32 sum = new CRC32();
    sum.update(encoded, Integer.BYTES, encoded.length - Integer.BYTES);
    return (int) sum.getValue();
  }
}
