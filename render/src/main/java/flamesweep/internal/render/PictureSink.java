package flamesweep.internal.render;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.paint.Band;
import java.awt.image.BufferedImage;

/** Gathers bands in memory, shrunk by a whole factor. Transparent parts come out black. */
final class PictureSink implements BandSink {
  private final int factor;
  private final Size size;
  private final float[] rgb;

  /** The factor is a power of two, so that no pixel straddles two bands. */
  PictureSink(Size full, int maxSide) {
    int shrink = 1;
    while (shrink < Band.ROWS && full.longerSide() > shrink * maxSide) {
      shrink *= 2;
    }
    factor = shrink;
    size = new Size(Math.ceilDiv(full.width(), factor), Math.ceilDiv(full.height(), factor));
    rgb = new float[Math.toIntExact(3 * size.pixels())];
  }

  @Override
  public void accept(Band band) {
    for (int top = 0; top < band.rows().length; top += factor) {
      int bottom = Math.min(top + factor, band.rows().length);
      int out = 3 * size.width() * ((band.firstRow() + top) / factor);
      for (int left = 0; left < band.width(); left += factor) {
        int right = Math.min(left + factor, band.width());
        for (int channel = 0; channel < 3; channel++) {
          float sum = 0;
          for (int y = top; y < bottom; y++) {
            float[] row = band.rows()[y][channel];
            for (int x = left; x < right; x++) {
              sum += row[x];
            }
          }
          rgb[out++] = Math.min(1, sum / ((bottom - top) * (right - left)));
        }
      }
    }
  }

  BufferedImage image() {
    BufferedImage image =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_3BYTE_BGR);
    float[] row = new float[3 * size.width()];
    for (int y = 0; y < size.height(); y++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = rgb[y * row.length + i] * 255 + 0.5f;
      }
      image.getRaster().setPixels(0, y, size.width(), 1, row);
    }
    return image;
  }

  /** Not a copy: later bands change it. */
  Picture picture() {
    return new Picture(size, rgb);
  }
}
