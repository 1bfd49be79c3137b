package flamesweep.internal.kernels.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Flip;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CurveDrawingTest {
  private static final Viewport VIEW = Viewport.whole(new Size(150, 90));

  private static double ink(Curve curve, double[] vertices, double x, double y) {
    return Math.exp(
        -Math.pow(
            Arrays.stream(Curves.distances(vertices, x, y)).min().orElseThrow() / curve.sigma(),
            2));
  }

  private static void assertDraws(Curve curve, DoubleBinaryOperator expected) {
    CurveDrawing drawing = CurveDrawing.of(curve, VIEW);
    double worst = 0;
    for (int row = 0; row < VIEW.rows(); row++) {
      for (int column = 0; column < VIEW.width(); column++) {
        worst =
            Math.max(
                worst,
                Math.abs(
                    drawing.ink(row, column)
                        - expected.applyAsDouble(
                            (column + 0.5 - VIEW.originX()) / VIEW.scale(),
                            (row + 0.5 - VIEW.originY()) / VIEW.scale())));
      }
    }
    assertThat(worst).isCloseTo(0, within(1e-5));
  }

  @Property(tries = 6, seed = "1")
  void inkFollowsTheDistanceToTheNearestSegment(@ForAll long seed) {
    Curve curve = Curves.of(Curves.random(seed), 2, 0.04);
    double[] vertices = curve.vertices();
    assertDraws(curve, (x, y) -> ink(curve, vertices, x, y));
  }

  @Test
  void aLevelIsThePictureMappedThroughEachSimilarity() {
    BaseShape base =
        new BaseShape(
            List.of(new Point(0.2, -0.3), new Point(0.7, -0.4)),
            List.of(Flip.BOTH, Flip.REVERSE, Flip.REFLECT));
    Curve flat =
        new Curve(1, Rgba.BLACK, Rgba.WHITE, new Point(0, 0), new Point(1, 0), base, 2, 0.05, 0);
    double[] vertices = flat.vertices();
    assertDraws(
        flat.withLevels(1),
        (x, y) -> {
          double most = 0;
          for (int piece = 0; piece < base.pieces(); piece++) {
            Affine map = base.similarity(piece);
            double dx = (x - map.c()) / map.determinant();
            double dy = (y - map.f()) / map.determinant();
            most =
                Math.max(
                    most,
                    ink(flat, vertices, map.e() * dx - map.b() * dy, map.a() * dy - map.d() * dx));
          }
          return most;
        });
  }

  @Test
  void stripsJoinWithNoSeam() {
    Curve curve = Curves.of(Curves.random(3), 4, 0.05).withLevels(3);
    CurveDrawing whole = CurveDrawing.of(curve, VIEW);
    for (int first = 0; first < VIEW.rows(); first += 9) {
      CurveDrawing strip = CurveDrawing.of(curve, VIEW.strip(first, 9));
      for (int i = 0; i < 9 * VIEW.width(); i++) {
        assertThat(strip.ink(i % 9, i / 9)).isEqualTo(whole.ink(first + i % 9, i / 9));
      }
    }
  }

  @Test
  void onlyPixelsNearTheCurveAreRefined() {
    Size size = new Size(2000, 2000);
    assertThat(
            CurveDrawing.of(Curves.of(BaseShape.KOCH, 4, 0.001), Viewport.whole(size)).distances())
        .isBetween(1000L, size.pixels() / 4);
  }

  @Test
  void levelsBelowAPixelCostNothingMore() {
    Curve curve = Curves.of(BaseShape.KOCH, 4, 0.01);
    assertThat(CurveDrawing.exceeds(curve.withLevels(20), VIEW, 5000)).isFalse();
    assertThat(CurveDrawing.exceeds(curve.withLevels(20), VIEW, 500)).isTrue();
  }
}
