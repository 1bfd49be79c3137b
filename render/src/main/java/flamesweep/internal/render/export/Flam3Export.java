package flamesweep.internal.render.export;

import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.flam3.Flam3Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Writes any flame as a .flame file. What flam3 lacks becomes the nearest that it has. */
public final class Flam3Export {
  /** The picture's longer side is the multiple of the flame's tone size that is nearest to this. */
  private static final int SIDE = 1200;

  private static final int MOST_ENLARGEMENT = 4;
  private static final int QUALITY = 500;

  private Flam3Export() {}

  /** Whether the file is one flame with the same picture. */
  public static boolean isExact(Flame flame) {
    return !flame.hasCopies()
        && flame.toneGroups().size() == 1
        && Flam3Writer.holds(flame.layers());
  }

  /**
   * The file's text.
   *
   * @param notes is told what differs
   * @param progress is told the share of the layers that is done
   */
  public static String write(Flame flame, Consumer<String> notes, DoubleConsumer progress) {
    List<List<Layer>> groups = flame.toneGroups();
    Map<String, Flame> flames = new LinkedHashMap<>();
    for (List<Layer> group : groups) {
      progress.accept((double) flames.size() / groups.size());
      flames.put(
          "layer_" + (flames.size() + 1), nearest(withoutCopies(flame.withLayers(group), notes)));
    }
    progress.accept(1);
    if (!groups.stream().allMatch(Flam3Writer::holds)) {
      notes.accept(
          "The shape and framing are exact. The colours and tone are fitted, and differ: flam3 has one palette and no translucent colours.");
    }
    if (groups.size() > 1) {
      notes.accept(
          "flam3 has no layers, so the file holds "
              + groups.size()
              + " flames, the bottom layer first, each alone on the background.");
    }
    return Flam3Writer.write(flames, notes);
  }

  private static Flame withoutCopies(Flame flame, Consumer<String> notes) {
    return flame.withLayers(
        flame.layers().stream()
            .map(
                layer ->
                    layer.copies() == null
                        ? layer
                        : CopiesAsChaos.of(PaletteFit.nearest(layer), notes))
            .toList());
  }

  /** For a flame whose layers are all toned together. */
  private static Flame nearest(Flame flame) {
    Flame indexed = flame.withLayers(flame.layers().stream().map(PaletteFit::nearest).toList());
    if (!(flame.layers().getFirst().tone() instanceof Tone.Painted painted)) {
      return indexed;
    }
    int toneSide = Math.min(flame.toneSize(), SIDE);
    int enlargement = Math.clamp(Math.round((double) SIDE / toneSide), 1, MOST_ENLARGEMENT);
    Size size = Size.withLongerSide(toneSide * enlargement, flame.aspect());
    ToneFit.Result fitted = ToneFit.of(flame, painted, size, enlargement);
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : indexed.layers()) {
      Palette palette = (Palette) layer.coloring();
      List<Rgba> opaque =
          palette.colors().stream()
              .map(color -> Rgba.parse(fitted.paletteColor(color).toHex()))
              .toList();
      layers.add(
          layer
              .withColoring(new Palette(opaque, palette.blends()))
              .withTone(layers.isEmpty() ? fitted.tone() : layer.tone()));
    }
    return new Flame(
        flame.aspect(),
        flame.toneSize(),
        flame.background(),
        layers,
        new RenderHints(size, QUALITY, 1, Filter.GAUSSIAN, RenderHints.MIN_FILTER_WIDTH, 0));
  }
}
