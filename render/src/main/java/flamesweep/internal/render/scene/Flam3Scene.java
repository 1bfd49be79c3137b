package flamesweep.internal.render.scene;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.flam3.Genome;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.cpu.PalettePlotter;
import flamesweep.internal.kernels.cpu.XformSampler;
import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PointBatch;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A flame of a .flame file, drawn as flam3 draws it. It is sampled on the CPU on any backend. */
public final class Flam3Scene implements SampledScene {
  private static final long LEAST_SAMPLES_A_PIXEL = 1000;

  private final SceneSource source;
  private final Genome genome;
  private final List<String> notes;
  private final double fullInk;

  Flam3Scene(SceneSource source, Genome genome, List<String> notes) {
    this.source = source;
    this.genome = genome;
    this.notes = List.copyOf(notes);
    fullInk =
        genome.layers().stream()
            .mapToDouble(layer -> layer.attractor().strongestInk())
            .reduce(Float.MIN_NORMAL, Math::max);
  }

  /** What a picture of this size gets by default. Most files are saved at a preview's quality. */
  static long leastSamplesAt(Size size) {
    return Math.min(RenderSettings.DEFAULT_SAMPLES, LEAST_SAMPLES_A_PIXEL * size.pixels());
  }

  Genome genome() {
    return genome;
  }

  /** The chosen flame alone, with its palette spelled out, so that any machine can open it. */
  @Override
  public SceneSource source() {
    return source;
  }

  @Override
  public double aspect() {
    return genome.camera().size().aspect();
  }

  @Override
  public int layers() {
    return 1;
  }

  @Override
  public RenderSettings defaults() {
    return genome.settings();
  }

  @Override
  public long leastSamples(Size size) {
    return leastSamplesAt(size);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public OptionalInt toneSize() {
    return OptionalInt.empty();
  }

  @Override
  public void plot(
      Backend backend, int layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    for (int i = 0; i < genome.layers().size(); i++) {
      Attractor attractor = genome.layers().get(i).attractor();
      PalettePlotter plotter =
          new PalettePlotter(attractor, genome.camera().toFrame(), fullInk, viewport, histogram);
      new XformSampler(attractor, Seeds.derive(seed, i), plotter)
          .sample((int) (samples * genome.layers().get(i).density()));
    }
  }

  @Override
  public Tone tone(int layer, double binsPerSample) {
    return new Flam3Tone(genome.look(), fullInk * binsPerSample / genome.camera().area());
  }

  @Override
  public List<PointBatch> points(int count, long seed) {
    return IntStream.range(0, genome.layers().size())
        .mapToObj(
            i ->
                PointBatch.of(
                    genome.layers().get(i).attractor(),
                    genome.camera().toFrame(),
                    count,
                    Seeds.derive(seed, i)))
        .toList();
  }
}
