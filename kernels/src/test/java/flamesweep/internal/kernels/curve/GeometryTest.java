package flamesweep.internal.kernels.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Crossings;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Flip;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.flame.curve.Segment;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GeometryTest {
  @Test
  void classicCurvesHaveEqualSegmentsAndNoCrossings() {
    for (BaseShape base : List.of(BaseShape.KOCH, BaseShape.ARROWHEAD)) {
      Curve curve = Curves.of(base, 5, 0.01);
      double expected =
          curve.from().distanceTo(curve.to()) / (base.equals(BaseShape.KOCH) ? 243 : 32);
      double[] vertices = curve.vertices();
      assertThat(vertices).hasSize(base.equals(BaseShape.KOCH) ? 2 * 1025 : 2 * 244);
      for (int i = 0; i < curve.segments(); i++) {
        Segment segment = Segment.of(vertices, i);
        assertThat(Math.hypot(segment.dx(), segment.dy())).isCloseTo(expected, within(1e-12));
      }
      assertThat(Crossings.of(curve)).isZero();
    }
  }

  @Test
  void eachFlipLaysTheCopyItsOwnWay() {
    Point point = new Point(0.25, -0.5);
    assertThat(
            Arrays.stream(Flip.values())
                .map(flip -> flip.onto(new Point(0, 0), new Point(1, 0)))
                .map(
                    map ->
                        new Point(map.mapX(point.x(), point.y()), map.mapY(point.x(), point.y()))))
        .containsExactly(point, new Point(0.25, 0.5), new Point(0.75, 0.5), new Point(0.75, -0.5));
  }

  @Property(tries = 20, seed = "1")
  void aMotifGrownByCopiesOfItselfKeepsItsCurve(@ForAll long seed) {
    BaseShape base = Curves.random(seed);
    BaseShape grown = base.withPoints(6);
    assertThat(grown.points()).hasSize(6);
    double[] deep = Curves.of(base, 4, 0.01).vertices();
    double[] vertices = Curves.of(grown, 2, 0.01).vertices();
    for (int i = 0; i < vertices.length; i += 2) {
      assertThat(
              Arrays.stream(Curves.distances(deep, vertices[i], vertices[i + 1]))
                  .min()
                  .orElseThrow())
          .isLessThan(1e-7);
    }
  }

  @Test
  void aMotifCanHaveAnyNumberOfPoints() {
    for (int count = 1; count <= BaseShape.MAX_POINTS; count++) {
      assertThat(BaseShape.KOCH.withPoints(count).points()).hasSize(count).doesNotHaveDuplicates();
      assertThat(BaseShape.ARROWHEAD.withPoints(count).points())
          .hasSize(count)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void crossingsAreThoseOfEveryPair() {
    long total = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] v = Curves.of(Curves.random(seed), 4, 0.01).vertices();
      long expected = 0;
      for (int i = 0; i + 3 < v.length; i += 2) {
        for (int j = i + 4; j + 3 < v.length; j += 2) {
          expected +=
              Line2D.linesIntersect(
                      v[i], v[i + 1], v[i + 2], v[i + 3], v[j], v[j + 1], v[j + 2], v[j + 3])
                  ? 1
                  : 0;
        }
      }
      assertThat(Crossings.of(v)).isEqualTo(expected);
      total += expected;
    }
    assertThat(total).isGreaterThan(100);
  }
}
