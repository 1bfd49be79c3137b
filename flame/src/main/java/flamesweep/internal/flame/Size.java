package flamesweep.internal.flame;

import java.io.Serializable;

/** A picture's width and height in pixels. */
public record Size(int width, int height) implements Serializable {
  public Size {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("A picture cannot be " + width + " x " + height);
    }
  }

  /** The size with this longer side whose width / height is nearest to {@code aspect}. */
  public static Size withLongerSide(int longerSide, double aspect) {
    int shorter = Math.clamp(Math.round(longerSide * Math.min(aspect, 1 / aspect)), 1, longerSide);
    return aspect >= 1 ? new Size(longerSide, shorter) : new Size(shorter, longerSide);
  }

  public int longerSide() {
    return Math.max(width, height);
  }

  public long pixels() {
    return (long) width * height;
  }

  public double aspect() {
    return (double) width / height;
  }

  public Size times(int factor) {
    return new Size(width * factor, height * factor);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
