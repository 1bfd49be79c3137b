package flamesweep.internal.flame;

import java.util.Collections;
import java.util.List;

/**
 * The colours that an index from 0 to 1 picks.
 *
 * @param colors {@link #SIZE} of them; a sample adds all four parts as they stand
 * @param blends whether an index between two colours mixes them
 */
public record Palette(List<Rgba> colors, boolean blends) {
  public static final int SIZE = 256;
  public static final Palette WHITE = new Palette(Collections.nCopies(SIZE, Rgba.WHITE), false);

  public Palette {
    colors = List.copyOf(colors);
    if (colors.size() != SIZE) {
      throw new IllegalArgumentException("A palette cannot have " + colors.size() + " colours");
    }
  }

  /** Which of the colours an index falls on. */
  public static int slot(double index) {
    return Math.clamp((long) (index * SIZE), 0, SIZE - 1);
  }

  /** With red, green and blue each multiplied by its own factor. */
  public Palette times(double red, double green, double blue) {
    return new Palette(
        colors.stream()
            .map(c -> new Rgba(c.red() * red, c.green() * green, c.blue() * blue, c.alpha()))
            .toList(),
        blends);
  }
}
