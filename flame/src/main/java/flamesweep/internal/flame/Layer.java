package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One attractor with its colours and its tone.
 *
 * @param camera from the attractor's plane to the frame, whose longer side spans [-1, 1]
 * @param finals applied in turn to each point that is plotted, before the camera, and not fed back
 */
public record Layer(
    Coloring coloring, Tone tone, Affine camera, List<Generator> generators, List<Generator> finals)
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
        && generators.stream().allMatch(each -> each.opacity() == 1 && !each.hasChaos());
  }

  /** The relative probability of each generator after this one. */
  public double[] weightsAfter(Generator last) {
    return IntStream.range(0, generators.size())
        .mapToDouble(next -> generators.get(next).weight() * last.chaosTo(next))
        .toArray();
  }

  public Layer withGenerators(List<Generator> others) {
    return new Layer(coloring, tone, camera, others, finals);
  }

  public Layer withFinals(List<Generator> others) {
    return new Layer(coloring, tone, camera, generators, others);
  }

  public Layer withColoring(Coloring other) {
    return new Layer(other, tone, camera, generators, finals);
  }

  public Layer withTone(Tone other) {
    return new Layer(coloring, other, camera, generators, finals);
  }

  public Layer withCamera(Affine other) {
    return new Layer(coloring, tone, other, generators, finals);
  }
}
