package flamesweep.internal.kernels.flam3;

import flamesweep.internal.flame.Palette;
import java.util.Arrays;
import java.util.List;

/**
 * One system of xforms with its colours: all of a flam3 flame, or one of JWildfire's layers.
 *
 * @param finals applied in turn to each point that is plotted, and not fed back
 */
public record Attractor(List<Xform> xforms, List<Xform> finals, Palette palette) {
  public Attractor {
    xforms = List.copyOf(xforms);
    finals = List.copyOf(finals);
  }

  /** The most that one sample adds to any channel. */
  public double strongestInk() {
    return xforms.stream().mapToDouble(Xform::visibility).max().orElseThrow()
        * palette.colors().stream()
            .flatMapToDouble(color -> Arrays.stream(color.toArray()))
            .max()
            .orElseThrow();
  }
}
