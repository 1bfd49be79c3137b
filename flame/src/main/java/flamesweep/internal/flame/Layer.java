package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attractor with its colours and its tone.
 *
 * @param camera from the attractor's plane to the frame, whose longer side spans [-1, 1]
 * @param finals applied in turn to each point that is plotted, before the camera, and not fed back
 * @param copies if it has any, the camera frames the motif, and each of them maps that to the frame
 */
public record Layer(
    Coloring coloring,
    Tone tone,
    Affine camera,
    List<Generator> generators,
    List<Generator> finals,
    @Nullable Copies copies)
    implements Serializable {
  public static final int MAX_GENERATORS = 1024;
  public static final int MAX_FINALS = 16;

  public Layer {
    generators = List.copyOf(generators);
    finals = List.copyOf(finals);
    boolean indexed = coloring instanceof Palette;
    if (Stream.concat(generators.stream(), finals.stream())
        .anyMatch(generator -> generator.color() instanceof PaletteIndex != indexed)) {
      throw new IllegalArgumentException(
          "A generator's colour does not suit its layer's colouring");
    }
  }

  /** One with no copies. */
  public Layer(
      Coloring coloring,
      Tone tone,
      Affine camera,
      List<Generator> generators,
      List<Generator> finals) {
    this(coloring, tone, camera, generators, finals, null);
  }

  /** One of blended colours and the painted tone, with no final generator. */
  public static Layer painted(
      double beta, double exposure, double white, Affine camera, List<Generator> generators) {
    return new Layer(
        new Coloring.Blended(beta),
        new Tone.Painted(exposure, white),
        camera,
        generators,
        List.of());
  }

  /** Whether its samples need no more than blended colours and weights. */
  public boolean isPlain() {
    return coloring instanceof Coloring.Blended
        && finals.isEmpty()
        && copies == null
        && generators.stream().allMatch(each -> each.opacity() == 1 && !each.hasChaos());
  }

  /** The relative probability of each generator after this one. */
  public double[] weightsAfter(Generator last) {
    return IntStream.range(0, generators.size())
        .mapToDouble(next -> generators.get(next).weight() * last.chaosTo(next))
        .toArray();
  }

  public Layer withGenerators(List<Generator> others) {
    return new Layer(coloring, tone, camera, others, finals, copies);
  }

  public Layer withFinals(List<Generator> others) {
    return new Layer(coloring, tone, camera, generators, others, copies);
  }

  public Layer withColoring(Coloring other) {
    return new Layer(other, tone, camera, generators, finals, copies);
  }

  public Layer withTone(Tone other) {
    return new Layer(coloring, other, camera, generators, finals, copies);
  }

  public Layer withCamera(Affine other) {
    return new Layer(coloring, tone, other, generators, finals, copies);
  }

  public Layer withCopies(@Nullable Copies other) {
    return new Layer(coloring, tone, camera, generators, finals, other);
  }
}
