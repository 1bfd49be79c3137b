package flamesweep.internal.flame;

import java.io.Serializable;

/** How a layer's samples get their colours. */
public sealed interface Coloring extends Serializable permits Coloring.Blended, Palette {
  /**
   * Each generator pulls a sample's colour toward its own {@link Rgba}.
   *
   * @param beta above 1: how fast a sample forgets earlier generators' colours
   */
  record Blended(double beta) implements Coloring {}
}
