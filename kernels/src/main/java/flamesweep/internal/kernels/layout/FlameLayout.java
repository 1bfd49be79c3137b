package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Tone;
import java.util.ArrayList;
import java.util.List;

/** A flame as one flat array of numbers: its background, then each layer's. */
public record FlameLayout(Flame flame, List<LayerLayout> layers) {
  public static final int BACKGROUND = 0;

  public static FlameLayout of(Flame flame) {
    List<LayerLayout> layers = new ArrayList<>();
    for (Layer layer : flame.layers()) {
      layers.add(LayerLayout.of(layer, layers.isEmpty() ? 3 : layers.getLast().end()));
    }
    return new FlameLayout(flame, List.copyOf(layers));
  }

  /** Of this layer alone. One that is summed with another gets a tone that means nothing. */
  public static FlameLayout of(Layer layer) {
    Layer alone =
        layer.tone() instanceof Tone.Summed ? layer.withTone(new Tone.Painted(1, 1)) : layer;
    return of(new Flame(1, Flame.DEFAULT_TONE_SIZE, Rgba.BLACK, List.of(alone)));
  }

  /** The index after the last layer that is toned together with this one. */
  public int groupEnd(int layer) {
    int end = layer + 1;
    while (end < layers.size() && layers.get(end).isSummed()) {
      end++;
    }
    return end;
  }

  public int size() {
    return layers.isEmpty() ? 3 : layers.getLast().end();
  }

  public double[] doubles() {
    double[] values = new double[size()];
    System.arraycopy(flame.background().toArray(), 0, values, BACKGROUND, 3);
    layers.forEach(layer -> layer.pack(values));
    return values;
  }

  public float[] floats() {
    double[] doubles = doubles();
    float[] values = new float[doubles.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) doubles[i];
    }
    return values;
  }

  /** The flame of this structure with the numbers that {@code values} starts with. */
  public Flame with(float[] values) {
    double[] doubles = doubles();
    for (int i = 0; i < doubles.length; i++) {
      // A number that has not moved keeps its digits. The others get the fewest that mean the
      // float.
      if ((float) doubles[i] != values[i]) {
        doubles[i] = Double.parseDouble(Float.toString(values[i]));
      }
    }
    return flame
        .withBackground(Rgba.opaque(doubles[0], doubles[1], doubles[2]))
        .withLayers(layers.stream().map(layer -> layer.unpack(doubles)).toList());
  }
}
