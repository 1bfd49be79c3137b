package flamesweep.internal.render.pictures;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;

/** Reads any ImageIO raster as numbers in [0, 1], as {@link Shrunk} holds them. */
final class RowSamples {
  static final int MAX_PIXELS = 4096;

  private final ColorModel model;
  private final Raster raster;
  private final int bands;
  private final int channels;
  private final int[] whole;
  private final float[] real;
  private final float[] fullScale;

  RowSamples(BufferedImage image) {
    model = image.getColorModel();
    raster = image.getRaster();
    bands = raster.getNumBands();
    channels = model.getNumComponents();
    whole = new int[bands * MAX_PIXELS];
    real = new float[bands * MAX_PIXELS];
    fullScale = new float[channels];
    for (int channel = 0; channel < channels; channel++) {
      fullScale[channel] = (1L << model.getComponentSize(channel)) - 1;
    }
  }

  /** Fills {@code into} with at most {@link #MAX_PIXELS} pixels of a row. */
  void read(int x, int y, int count, float[] into) {
    if (model instanceof IndexColorModel palette) {
      readIndexed(palette, x, y, count, into);
    } else if (raster.getTransferType() == DataBuffer.TYPE_FLOAT
        || raster.getTransferType() == DataBuffer.TYPE_DOUBLE) {
      readReal(x, y, count, into);
    } else {
      readWhole(x, y, count, into);
    }
    if (model.hasAlpha() && !model.isAlphaPremultiplied()) {
      for (int pixel = 0; pixel < count * channels; pixel += channels) {
        for (int channel = 0; channel < channels - 1; channel++) {
          into[pixel + channel] *= into[pixel + channels - 1];
        }
      }
    }
  }

  private void readWhole(int x, int y, int count, float[] into) {
    raster.getPixels(x, y, count, 1, whole);
    for (int channel = 0; channel < channels; channel++) {
      float full = fullScale[channel];
      for (int pixel = 0; pixel < count; pixel++) {
        into[pixel * channels + channel] =
            Integer.toUnsignedLong(whole[pixel * bands + channel]) / full;
      }
    }
  }

  private void readReal(int x, int y, int count, float[] into) {
    raster.getPixels(x, y, count, 1, real);
    for (int i = 0; i < count * channels; i++) {
      float value = real[i / channels * bands + i % channels];
      into[i] = value > 0 ? Math.min(value, 1) : 0;
    }
  }

  private void readIndexed(IndexColorModel palette, int x, int y, int count, float[] into) {
    raster.getPixels(x, y, count, 1, whole);
    for (int pixel = 0; pixel < count; pixel++) {
      int rgba = Integer.rotateLeft(palette.getRGB(whole[pixel * bands]), Byte.SIZE);
      for (int channel = 0; channel < channels; channel++) {
        into[pixel * channels + channel] = (rgba >>> (24 - 8 * channel) & 255) / 255f;
      }
    }
  }
}
