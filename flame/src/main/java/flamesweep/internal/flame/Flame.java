package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole picture: layers, bottom first, over a background.
 *
 * @param aspect width / height of the picture that it was made for
 * @param toneSize the longer side, in pixels, of the plain picture whose tone every print keeps.
 *     Thin flames fade as pixels shrink, so a tone means nothing without a size.
 */
public record Flame(double aspect, int toneSize, Rgba background, List<Layer> layers)
    implements Serializable {
  public static final int MAX_LAYERS = 64;
  public static final int DEFAULT_TONE_SIZE = 400;

  public Flame {
    layers = List.copyOf(layers);
  }

  public Flame withLayer(int index, Layer layer) {
    List<Layer> others = new ArrayList<>(layers);
    others.set(index, layer);
    return withLayers(others);
  }

  public Flame withGenerator(int layer, int index, Generator generator) {
    List<Generator> others = new ArrayList<>(layers.get(layer).generators());
    others.set(index, generator);
    return withLayer(layer, layers.get(layer).withGenerators(others));
  }

  public Flame withLayers(List<Layer> others) {
    return new Flame(aspect, toneSize, background, others);
  }
}
