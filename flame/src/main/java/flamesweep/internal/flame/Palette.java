package flamesweep.internal.flame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The colours that an index from 0 to 1 picks.
 *
 * @param colors {@link #SIZE} of them; a sample adds all four parts as they stand, so the first
 *     three are multiplied by alpha already
 * @param blends whether an index between two colours mixes them
 */
public record Palette(List<Rgba> colors, boolean blends) implements Coloring {
  public static final int SIZE = 256;
  public static final Palette WHITE = new Palette(Collections.nCopies(SIZE, Rgba.WHITE), false);

  public Palette {
    colors = List.copyOf(colors);
    if (colors.size() != SIZE) {
      throw new IllegalArgumentException("A palette cannot have " + colors.size() + " colours");
    }
  }

  /** Runs through these colours at even steps, from the first to the last. */
  public static Palette through(List<Rgba> stops, boolean blends) {
    List<Rgba> colors = new ArrayList<>();
    for (int slot = 0; slot < SIZE; slot++) {
      int scaled = slot * (stops.size() - 1);
      Rgba from = stops.get(scaled / (SIZE - 1));
      Rgba to = stops.get(Math.ceilDiv(scaled, SIZE - 1));
      colors.add(from.toward(to, scaled % (SIZE - 1) / (SIZE - 1.0)));
    }
    return new Palette(colors, blends);
  }

  /** The fewest of its colours from which {@link #through} makes it again: its ends, or all. */
  List<Rgba> stops() {
    List<Rgba> ends = List.of(colors.getFirst(), colors.getLast());
    return equals(through(ends, blends)) ? ends : colors;
  }

  /** Which of the colours an index falls on. */
  public static int slot(double index) {
    return Math.clamp((long) (index * SIZE), 0, SIZE - 1);
  }

  /** With each of the four parts multiplied by its own factor. */
  public Palette times(double red, double green, double blue, double alpha) {
    return new Palette(
        colors.stream()
            .map(
                c -> new Rgba(c.red() * red, c.green() * green, c.blue() * blue, c.alpha() * alpha))
            .toList(),
        blends);
  }

  public Palette times(double factor) {
    return times(factor, factor, factor, factor);
  }

  /** The largest part of any colour. */
  public double peak() {
    return colors.stream()
        .flatMapToDouble(color -> Arrays.stream(color.toArray()))
        .max()
        .orElseThrow();
  }
}
