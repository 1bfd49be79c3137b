package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.Arrays;

/**
 * A training picture, or its gradient: planes of red, green and blue over the background, and of
 * the layers' joint alpha.
 */
public final class Planes {
  public static final int CHANNELS = 4;
  public static final int ALPHA = 3;

  /** Room for a loop that runs on to the end of its last vector. */
  private static final int PADDING = 80;

  private final Size size;
  private final int pixels;
  private final int stride;
  private final float[] values;

  public Planes(Size size) {
    this.size = size;
    pixels = Math.toIntExact(size.pixels());
    stride = strideFor(pixels);
    values = new float[CHANNELS * stride];
  }

  /** The distance between planes, which keeps their starts in different sets of the cache. */
  public static int strideFor(int pixels) {
    return Math.ceilDiv(pixels, 1024) * 1024 + PADDING;
  }

  /** With no alpha. */
  public static Planes of(Picture picture) {
    Planes planes = new Planes(picture.size());
    for (int i = 0; i < picture.rgb().length; i++) {
      planes.values[planes.start(i % 3) + i / 3] = picture.rgb()[i];
    }
    return planes;
  }

  /** Without the alpha. */
  public Picture toPicture() {
    float[] rgb = new float[3 * pixels];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = values[start(i % 3) + i / 3];
    }
    return new Picture(size, rgb);
  }

  public Size size() {
    return size;
  }

  public int pixels() {
    return pixels;
  }

  /** Each plane has its rows from the top, and is followed by zeros. */
  public float[] values() {
    return values;
  }

  /** Where a channel's plane is among the values. */
  public int start(int channel) {
    return channel * stride;
  }

  public void fill(int channel, float value) {
    Arrays.fill(values, start(channel), start(channel) + pixels, value);
  }

  /** Copies the planes to where they follow each other with no gap. */
  public void pack(float[] packed) {
    for (int channel = 0; channel < CHANNELS; channel++) {
      System.arraycopy(values, start(channel), packed, channel * pixels, pixels);
    }
  }

  public void unpack(float[] packed) {
    for (int channel = 0; channel < CHANNELS; channel++) {
      System.arraycopy(packed, channel * pixels, values, start(channel), pixels);
    }
  }

  /** Becomes the means of a picture that is a whole number of times as large. */
  public void shrinkFrom(Planes large) {
    int width = size.width();
    int factor = large.size.width() / width;
    float share = 1f / (factor * factor);
    Arrays.fill(values, 0);
    for (int channel = 0; channel < CHANNELS; channel++) {
      for (int row = 0; row < large.size.height(); row++) {
        int out = start(channel) + row / factor * width;
        for (int part = 0; part < factor; part++) {
          int in = large.start(channel) + row * width * factor + part;
          for (int x = 0; x < width; x++) {
            values[out + x] += share * large.values[in + x * factor];
          }
        }
      }
    }
  }

  /** The backward pass of {@link #shrinkFrom}. */
  public void spreadTo(Planes large) {
    int width = size.width();
    int factor = large.size.width() / width;
    if (factor == 1) {
      System.arraycopy(values, 0, large.values, 0, values.length);
      return;
    }
    float share = 1f / (factor * factor);
    for (int channel = 0; channel < CHANNELS; channel++) {
      for (int row = 0; row < large.size.height(); row++) {
        int in = start(channel) + row / factor * width;
        for (int part = 0; part < factor; part++) {
          int out = large.start(channel) + row * width * factor + part;
          for (int x = 0; x < width; x++) {
            large.values[out + x * factor] = share * values[in + x];
          }
        }
      }
    }
  }
}
