package flamesweep.internal.driver.cli;

import flamesweep.internal.kernels.pixels.Picture;
import java.util.stream.IntStream;

/** Tells logos and drawings from photographs and paintings. */
final class Flatness {
  private static final int LEVELS = 32;
  private static final int FEW_COLORS = 8;

  /** The rest is left to edges, small parts and the noise of compression. */
  private static final double MOST = 0.85;

  private static final double INVISIBLE = 2.5 / 255;

  private Flatness() {}

  /** Whether a few colours cover most of the picture. */
  static boolean isFlat(Picture picture) {
    int[] counts = new int[LEVELS * LEVELS * LEVELS];
    float[] rgb = picture.rgb();
    for (int at = 0; at < rgb.length; at += 3) {
      counts[(level(rgb[at]) * LEVELS + level(rgb[at + 1])) * LEVELS + level(rgb[at + 2])]++;
    }
    int covered = IntStream.of(counts).sorted().skip(counts.length - FEW_COLORS).sum();
    return covered >= MOST * (double) picture.size().pixels();
  }

  /** Whether no part of the picture can be told from its first pixel. */
  static boolean isOneColor(Picture picture) {
    float[] rgb = picture.rgb();
    return IntStream.range(0, rgb.length).allMatch(i -> Math.abs(rgb[i] - rgb[i % 3]) < INVISIBLE);
  }

  private static int level(float channel) {
    return Math.clamp(Math.round(channel * (LEVELS - 1)), 0, LEVELS - 1);
  }
}
