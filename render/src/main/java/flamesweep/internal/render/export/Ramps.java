package flamesweep.internal.render.export;

import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Rgba;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One palette for all of a layer's copies. Copies of like colours share a ramp: a stretch of the
 * palette that holds the motif's own, recoloured.
 */
final class Ramps {
  private static final int MOST = 64;
  private static final int ROUNDS = 12;

  private final List<double[]> centers = new ArrayList<>();
  private final int entries;

  /** By k-means, with each copy counting for its weight. */
  Ramps(List<Copy> copies) {
    centers.add(ends(copies.getFirst()));
    while (centers.size() < MOST) {
      Copy worst = Collections.max(copies, Comparator.comparingDouble(this::error));
      if (error(worst) == 0) {
        break;
      }
      centers.add(ends(worst));
    }
    for (int round = 0; round < ROUNDS && centers.size() == MOST; round++) {
      copies.stream()
          .filter(copy -> copy.weight() > 0)
          .collect(Collectors.groupingBy(this::nearest))
          .forEach((ramp, own) -> centers.set(ramp, mean(own)));
    }
    entries = Palette.SIZE / centers.size();
  }

  /** Whether every copy has its own colours. */
  boolean holdsAll(List<Copy> copies) {
    return copies.stream().allMatch(copy -> error(copy) < 1e-12);
  }

  Palette palette(Palette motif) {
    List<Rgba> colors = new ArrayList<>();
    for (int slot = 0; slot < Palette.SIZE; slot++) {
      double[] ends = centers.get(Math.min(centers.size() - 1, slot / entries));
      Rgba own =
          motif
              .colors()
              .get(Math.min(Palette.SIZE - 1, slot % entries * (Palette.SIZE - 1) / (entries - 1)));
      Rgba color = Copy.PLAIN.withColors(Rgba.of(ends, 0), Rgba.of(ends, 4)).recolor(own);
      colors.add(color.alpha() == 1 ? Rgba.parse(color.toHex()) : color);
    }
    return new Palette(colors, centers.size() > 1 || motif.blends());
  }

  /** What moves the motif's index into this copy's ramp. */
  PaletteIndex into(Copy copy) {
    if (centers.size() == 1) {
      return PaletteIndex.UNCHANGED;
    }
    double speed = 1 - (entries - 1.0) / Palette.SIZE;
    return new PaletteIndex(nearest(copy) * entries / (Palette.SIZE * speed), speed);
  }

  private int nearest(Copy copy) {
    double[] ends = ends(copy);
    return IntStream.range(0, centers.size())
        .boxed()
        .min(Comparator.comparingDouble(i -> PaletteFit.distance(centers.get(i), ends)))
        .orElseThrow();
  }

  private double error(Copy copy) {
    return copy.weight() * PaletteFit.distance(centers.get(nearest(copy)), ends(copy));
  }

  private static double[] mean(List<Copy> copies) {
    double total = copies.stream().mapToDouble(Copy::weight).sum();
    double[] mean = new double[8];
    Arrays.setAll(
        mean,
        i -> copies.stream().mapToDouble(copy -> copy.weight() * ends(copy)[i]).sum() / total);
    return mean;
  }

  private static double[] ends(Copy copy) {
    return DoubleStream.concat(
            Arrays.stream(copy.from().toArray()), Arrays.stream(copy.to().toArray()))
        .toArray();
  }
}
