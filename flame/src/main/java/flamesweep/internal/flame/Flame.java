package flamesweep.internal.flame;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole picture: layers, bottom first, over a background.
 *
 * @param aspect width / height of the picture that it was made for
 * @param toneSize the longer side, in pixels, of the plain picture whose painted tone every print
 *     keeps. Thin flames fade as pixels shrink, so that tone means nothing without a size.
 * @param hints how its author asked for it to be rendered
 */
public record Flame(
    double aspect, int toneSize, Rgba background, List<Layer> layers, @Nullable RenderHints hints)
    implements Fractal {
  public static final int MAX_LAYERS = 64;
  public static final int DEFAULT_TONE_SIZE = 400;

  public Flame {
    layers = List.copyOf(layers);
    if (!layers.isEmpty() && layers.getFirst().tone() instanceof Tone.Summed) {
      throw new IllegalArgumentException("The lowest layer has none below it to be summed with");
    }
  }

  public Flame(double aspect, int toneSize, Rgba background, List<Layer> layers) {
    this(aspect, toneSize, background, layers, null);
  }

  /** The runs of layers whose samples are added up and toned together, by the first one's tone. */
  public List<List<Layer>> toneGroups() {
    List<List<Layer>> groups = new ArrayList<>();
    for (Layer layer : layers) {
      if (!(layer.tone() instanceof Tone.Summed)) {
        groups.add(new ArrayList<>());
      }
      groups.getLast().add(layer);
    }
    return groups;
  }

  public boolean hasCopies() {
    return layers.stream().anyMatch(layer -> layer.copies() != null);
  }

  public boolean isPainted() {
    return layers.stream().noneMatch(layer -> layer.tone() instanceof Tone.Flam3);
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
    return new Flame(aspect, toneSize, background, others, hints);
  }

  public Flame withBackground(Rgba other) {
    return new Flame(aspect, toneSize, other, layers, hints);
  }

  public Flame withToneSize(int other) {
    return new Flame(aspect, other, background, layers, hints);
  }

  /**
   * In a frame of another shape with the same longer side. An exposure is relative to the frame's
   * area, and flam3's tone must not depend on what the frame leaves out.
   */
  public Flame withAspect(double other) {
    double areaRatio = Math.min(aspect, 1 / aspect) / Math.min(other, 1 / other);
    return new Flame(
        other,
        toneSize,
        background,
        layers.stream()
            .map(
                layer ->
                    layer.tone() instanceof Tone.Flam3 tone
                        ? layer.withTone(tone.withExposure(tone.exposure() * areaRatio))
                        : layer)
            .toList(),
        hints == null ? null : hints.withAspect(other));
  }

  @Override
  public String toJson() {
    return FlameJson.write(this);
  }
}
