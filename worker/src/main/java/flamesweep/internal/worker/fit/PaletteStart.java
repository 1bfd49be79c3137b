package flamesweep.internal.worker.fit;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gives a fresh one-layer flame a palette and flam3's tone, with about the colours that it had. */
final class PaletteStart {
  private static final double BRIGHTNESS = 4;
  private static final double GAMMA = 3;

  /** The plane is so large that evenly spread samples start about fully bright. */
  private static final double EXPOSURE = 0.25;

  private PaletteStart() {}

  /**
   * Each generator gets a stretch of the palette, next to those of the colours most like its own.
   */
  static Flame from(Flame painted) {
    Layer layer = painted.layers().getFirst();
    List<Generator> sorted = byColor(layer.generators());
    int count = sorted.size();
    double speed = 1 - 1.0 / Math.max(2, count);
    List<Generator> generators =
        IntStream.range(0, count)
            .mapToObj(
                g ->
                    sorted
                        .get(g)
                        .withColor(new PaletteIndex((double) g / Math.max(1, count - 1), speed)))
            .toList();
    List<Rgba> colors =
        IntStream.range(0, Palette.SIZE)
            .mapToObj(slot -> colorOf(sorted.get(slot * count / Palette.SIZE)))
            .map(color -> Rgba.opaque(color.red(), color.green(), color.blue()))
            .toList();
    return painted.withLayer(
        0,
        new Layer(
            new Palette(colors, true),
            new Tone.Flam3(EXPOSURE, BRIGHTNESS, GAMMA, 0.01, 1, 0),
            layer.camera(),
            generators,
            List.of()));
  }

  /** From the darkest, each next is the nearest that is left. */
  private static List<Generator> byColor(List<Generator> generators) {
    List<Generator> left = new ArrayList<>(generators);
    List<Generator> sorted = new ArrayList<>();
    while (!left.isEmpty()) {
      Rgba last = sorted.isEmpty() ? Rgba.BLACK : colorOf(sorted.getLast());
      Generator nearest =
          Collections.min(
              left, Comparator.comparingDouble(each -> colorOf(each).squaredDistance(last)));
      left.remove(nearest);
      sorted.add(nearest);
    }
    return sorted;
  }

  private static Rgba colorOf(Generator generator) {
    return (Rgba) generator.color();
  }
}
