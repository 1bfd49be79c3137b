package flamesweep.internal.render.export;

import flamesweep.internal.flame.Coloring;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.flam3.Palettes;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Picker;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A palette, and each generator's colour and speed, with which flam3's one index tells a layer's
 * four channels as well as it can. Each entry is the mean colour of the samples that fall on it.
 *
 * @param error the mean squared error of a sample's colour
 */
public record PaletteFit(double[] colors, double[] speeds, List<Rgba> palette, double error) {
  private static final int STEPS = 400_000;

  /** The layer with a palette, if it has none. Its final generators then change no colour. */
  public static Layer nearest(Layer layer) {
    if (layer.coloring() instanceof Palette) {
      return layer;
    }
    PaletteFit fit = of(layer);
    return new Layer(
        new Palette(fit.palette, false),
        layer.tone(),
        layer.camera(),
        IntStream.range(0, fit.colors.length)
            .mapToObj(
                g ->
                    layer
                        .generators()
                        .get(g)
                        .withColor(new PaletteIndex(fit.colors[g], fit.speeds[g])))
            .toList(),
        layer.finals().stream().map(each -> each.withColor(PaletteIndex.UNCHANGED)).toList(),
        layer.copies());
  }

  private static double speed(Layer layer) {
    return 1 - 1 / ((Coloring.Blended) layer.coloring()).beta();
  }

  private static double[] rgba(Generator generator) {
    return ((Rgba) generator.color()).toArray();
  }

  /** The better of two ways, since which one wins depends on the layer's beta and colours. */
  private static PaletteFit of(Layer layer) {
    double[] places = alongMainAxis(layer.generators());
    double[] speeds = new double[places.length];
    Arrays.fill(speeds, speed(layer));
    return Stream.of(coded(layer, places), measured(layer, places, speeds))
        .min(Comparator.comparingDouble(PaletteFit::error))
        .orElseThrow();
  }

  /**
   * Each generator maps the whole palette onto a stretch of its own, as long as its probability. So
   * the index names the last generator, and its finer digits those before, as arithmetic coding
   * does.
   */
  private static PaletteFit coded(Layer layer, double[] places) {
    List<Generator> generators = layer.generators();
    double total = generators.stream().mapToDouble(Generator::weight).sum();
    double[] colors = new double[places.length];
    double[] speeds = new double[places.length];
    double start = 0;
    for (int g :
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> places[i]))
            .toList()) {
      double share = generators.get(g).weight() / total;
      speeds[g] = 1 - share;
      colors[g] = share < 1 ? Math.min(1, start / (1 - share)) : 0;
      start += share;
    }
    return measured(layer, colors, speeds);
  }

  /** Where each colour lies, from 0 to 1, on the line between the two that are furthest apart. */
  private static double[] alongMainAxis(List<Generator> generators) {
    List<double[]> colors = generators.stream().map(PaletteFit::rgba).toList();
    double[] from = furthest(colors, colors.getFirst());
    double[] to = furthest(colors, from);
    double length = Math.max(distance(from, to), Double.MIN_NORMAL);
    return colors.stream()
        .mapToDouble(color -> (distance(color, from) - distance(color, to) + length) / (2 * length))
        .map(place -> Math.clamp(place, 0, 1))
        .toArray();
  }

  private static double[] furthest(List<double[]> colors, double[] from) {
    return colors.stream()
        .max(Comparator.comparingDouble(color -> distance(color, from)))
        .orElseThrow();
  }

  /** Squared. */
  static double distance(double[] one, double[] other) {
    return IntStream.range(0, Math.min(one.length, other.length))
        .mapToDouble(i -> (one[i] - other[i]) * (one[i] - other[i]))
        .sum();
  }

  /** Runs our colour and flam3's index side by side, through the same picks. */
  private static PaletteFit measured(Layer layer, double[] colors, double[] speeds) {
    double[][] inks = layer.generators().stream().map(PaletteFit::rgba).toArray(double[][]::new);
    FlameLayout layout = FlameLayout.of(layer);
    Picker picker = new Picker(layout.layers().getFirst()).weigh(layout.floats());
    double speed = speed(layer);
    int g = Picker.NONE;
    SplittableRandom random = new SplittableRandom(1);
    double[][] sums = new double[Palette.SIZE][5];
    double[] color = inks[0].clone();
    double index = colors[0];
    double error = 0;
    for (int step = 0; step < STEPS; step++) {
      g = picker.next(g, random.nextDouble());
      index += speeds[g] * (colors[g] - index);
      double[] slot = sums[Palette.slot(index)];
      for (int channel = 0; channel < 4; channel++) {
        color[channel] += (inks[g][channel] - color[channel]) * speed;
        slot[channel] += color[channel];
        error += color[channel] * color[channel];
      }
      slot[4]++;
    }
    NavigableMap<Integer, Rgba> means = new TreeMap<>();
    for (int i = 0; i < Palette.SIZE; i++) {
      double[] slot = sums[i];
      if (slot[4] > 0) {
        error -= distance(slot, new double[4]) / slot[4];
        means.put(
            i,
            new Rgba(slot[0] / slot[4], slot[1] / slot[4], slot[2] / slot[4], slot[3] / slot[4]));
      }
    }
    return new PaletteFit(colors, speeds, Palettes.filled(means), error / STEPS);
  }
}
