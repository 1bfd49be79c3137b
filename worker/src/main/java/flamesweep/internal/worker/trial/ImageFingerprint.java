package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;

/** Tiny copies of pictures, for telling which would strike the eye as the same. */
public final class ImageFingerprint {
  private static final Size SIZE = new Size(12, 12);

  private ImageFingerprint() {}

  public static byte[] of(Picture picture) {
    float[] rgb = picture.resized(SIZE).rgb();
    byte[] fingerprint = new byte[rgb.length];
    for (int i = 0; i < fingerprint.length; i++) {
      fingerprint[i] = (byte) Math.clamp(Math.round(255 * rgb[i]), 0, 255);
    }
    return fingerprint;
  }

  /** The root mean square difference, from 0 to 1. */
  public static double distance(byte[] one, byte[] other) {
    if (one.length != other.length || one.length == 0) {
      return 1;
    }
    int squares = 0;
    for (int i = 0; i < one.length; i++) {
      int difference = Byte.toUnsignedInt(one[i]) - Byte.toUnsignedInt(other[i]);
      squares += difference * difference;
    }
    return Math.sqrt((double) squares / one.length) / 255;
  }
}
