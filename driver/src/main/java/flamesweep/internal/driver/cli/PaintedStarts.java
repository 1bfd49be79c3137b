package flamesweep.internal.driver.cli;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.curve.CurveJson;
import java.util.List;

/**
 * A folder may hold a painted likeness of the .flame file that its sweep starts from, which is all
 * that flame files of format 1 could hold. Such a sweep goes on from what it has.
 */
final class PaintedStarts {
  private PaintedStarts() {}

  /** Whether the stored start is painted, and has the very maps of a flame that is not. */
  static boolean isPaintedFrom(String stored, Fractal given) {
    if (!(given instanceof Flame flame) || flame.isPainted() || CurveJson.isCurve(stored)) {
      return false;
    }
    Flame painted = FlameJson.read(stored);
    return FlameJson.formatOf(painted) == 1 && mapsOf(painted).equals(mapsOf(flame));
  }

  /** A generator with no variation was stored with one of no weight. */
  private static List<List<Generator>> mapsOf(Flame flame) {
    return flame.layers().stream()
        .map(
            layer ->
                layer.generators().stream()
                    .map(
                        each ->
                            new Generator(
                                1,
                                each.affine(),
                                each.terms().stream().filter(term -> term.weight() != 0).toList(),
                                each.post(),
                                Rgba.BLACK))
                    .toList())
        .toList();
  }
}
