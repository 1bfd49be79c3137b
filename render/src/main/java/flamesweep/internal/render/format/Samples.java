package flamesweep.internal.render.format;

import flamesweep.internal.render.paint.Band;
import java.nio.ByteBuffer;

/** Lays pixels out as files hold them: interleaved, big-endian, and not multiplied by alpha. */
record Samples(int channels, int depth) {
  int bytesPerPixel() {
    return channels * depth / Byte.SIZE;
  }

  /** Stores a row of a {@link Band} at {@code offset}. */
  void pack(float[][] row, byte[] out, int offset) {
    float[] alpha = row[3];
    float[] values = new float[alpha.length];
    for (int channel = 0; channel < channels; channel++) {
      float[] stored = row[channel];
      if (channels == 4 && channel < 3) {
        for (int x = 0; x < values.length; x++) {
          values[x] = Math.min(1, stored[x] / Math.max(alpha[x], Float.MIN_NORMAL));
        }
      } else {
        for (int x = 0; x < values.length; x++) {
          values[x] = Math.min(1, stored[x]);
        }
      }
      store(values, out, offset + channel * depth / Byte.SIZE);
    }
  }

  private void store(float[] values, byte[] out, int first) {
    int step = bytesPerPixel();
    ByteBuffer buffer = ByteBuffer.wrap(out);
    for (int x = 0, at = first; x < values.length; x++, at += step) {
      if (depth == 8) {
        out[at] = (byte) (int) (values[x] * 255 + 0.5f);
      } else if (depth == 16) {
        buffer.putShort(at, (short) (int) (values[x] * 65_535 + 0.5f));
      } else {
        buffer.putFloat(at, values[x]);
      }
    }
  }
}
