package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The two passes in doubles, over chains that the caller may choose. */
public final class ReferenceRenderer implements DifferentiableRenderer {
  /** Where a pass's chains come from. */
  public interface Chains {
    List<Chain> of(LayerLayout layer, float[] values, long seed, int samples);
  }

  private final FlameLayout layout;
  private final PassOptions options;
  private final Chains chains;
  private Planes picture = new Planes(new Size(1, 1));
  private Planes canvas = picture;
  private @Nullable TrainingImage image;

  public ReferenceRenderer(FlameLayout layout, PassOptions options, Chains chains) {
    this.layout = layout;
    this.options = options;
    this.chains = chains;
  }

  @Override
  public void resize(Size size, int supersample) {
    picture = new Planes(size);
    canvas = new Planes(size.times(supersample));
  }

  @Override
  public Planes forward(float[] values, long seed, int samples) {
    double[] doubles = new double[layout.size()];
    Arrays.setAll(doubles, i -> values[i]);
    image =
        new TrainingImage(
            layout,
            doubles,
            layout.layers().stream().map(layer -> chains.of(layer, values, seed, samples)).toList(),
            canvas.size(),
            options.whiteIsMax());
    for (int i = 0; i < doubles.length; i++) {
      values[i] = (float) doubles[i];
    }
    for (int pixel = 0; pixel < canvas.pixels(); pixel++) {
      for (int c = 0; c < Planes.CHANNELS; c++) {
        canvas.values()[canvas.start(c) + pixel] = (float) image.picture()[pixel][c];
      }
    }
    picture.shrinkFrom(canvas);
    return picture;
  }

  @Override
  public void backward(Planes dPicture, float[] gradient) {
    dPicture.spreadTo(canvas);
    double[][] d = new double[canvas.pixels()][Planes.CHANNELS];
    for (int pixel = 0; pixel < d.length; pixel++) {
      for (int c = 0; c < Planes.CHANNELS; c++) {
        d[pixel][c] = canvas.values()[canvas.start(c) + pixel];
      }
    }
    double[] result = Objects.requireNonNull(image).backward(d, options.clip());
    for (int i = 0; i < result.length; i++) {
      gradient[i] = (float) result[i];
    }
  }

  @Override
  public void close() {}
}
