package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** Of a flame with this one layer. */
  public static FlameLayout of(Layer layer) {
    return of(new Flame(1, Flame.DEFAULT_TONE_SIZE, Rgba.BLACK, List.of(layer)));
  }

  public int size() {
    return layers.isEmpty() ? 3 : layers.getLast().end();
  }

  public double[] doubles() {
    double[] values = new double[size()];
    System.arraycopy(flame.background().toArray(), 0, values, BACKGROUND, 3);
    for (int i = 0; i < layers.size(); i++) {
      layers.get(i).pack(flame.layers().get(i), values);
    }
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
    double[] doubles = new double[size()];
    // The shortest decimal that means the same float keeps flame files readable.
    Arrays.setAll(doubles, i -> Double.parseDouble(Float.toString(values[i])));
    return new Flame(
        flame.aspect(),
        flame.toneSize(),
        Rgba.opaque(doubles[0], doubles[1], doubles[2]),
        layers.stream().map(layer -> layer.unpack(doubles)).toList());
  }
}
