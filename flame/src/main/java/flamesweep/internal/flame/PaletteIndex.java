package flamesweep.internal.flame;

/**
 * A place on the layer's palette.
 *
 * @param index from 0 to 1
 * @param speed the share of the way to it that a sample's own index moves
 */
public record PaletteIndex(double index, double speed) implements GeneratorColor {
  /** Leaves a sample's index as it is. */
  public static final PaletteIndex UNCHANGED = new PaletteIndex(0, 0);
}
