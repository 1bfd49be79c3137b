package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells a picture's figure from its ground, which is the colour of its border. */
final class Figure {
  /** A colour this near to the ground's, in every channel, is the ground. */
  private static final double NEAR = 0.1;

  private static final double PLAIN_SHARE = 0.75;
  private static final double LIGHT_GROUND = 0.7;

  private final Picture picture;
  private final Rgba ground;
  private final int[] border;

  Figure(Picture picture) {
    this.picture = picture;
    int width = picture.width();
    int pixels = (int) picture.size().pixels();
    border =
        IntStream.range(0, pixels)
            .filter(i -> i < width || i >= pixels - width || (i + 1) % width < 2)
            .toArray();
    ground = Rgba.opaque(median(0), median(1), median(2));
  }

  private double median(int channel) {
    return Colors.quantile(
        IntStream.of(border).mapToDouble(i -> picture.rgb()[3 * i + channel]).toArray(), 0.5);
  }

  Rgba ground() {
    return ground;
  }

  /** Whether it is drawn on plain, light paper. */
  boolean isOnPaper() {
    return Colors.luma(ground.toArray()) > LIGHT_GROUND
        && IntStream.of(border).filter(i -> distance(i) < NEAR).count()
            >= PLAIN_SHARE * border.length;
  }

  /** How far each pixel belongs to the figure, from 0 to 1. */
  float[] coverage() {
    double[] distances =
        IntStream.range(0, (int) picture.size().pixels()).mapToDouble(this::distance).toArray();
    double[] clear = Arrays.stream(distances).filter(distance -> distance > NEAR).toArray();
    double usual = clear.length == 0 ? 1 : Colors.quantile(clear, 0.5);
    float[] coverage = new float[distances.length];
    for (int i = 0; i < coverage.length; i++) {
      coverage[i] = (float) Colors.smoothStep(0.25, 0.6, distances[i] / usual);
    }
    return coverage;
  }

  private double distance(int pixel) {
    double[] color = Colors.at(picture, pixel);
    double[] paper = ground.toArray();
    return Colors.peak(Colors.of(c -> Math.abs(color[c] - paper[c])));
  }
}
