package flamesweep.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.reference.ReferenceBackend;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.training.BlurredError;
import flamesweep.internal.kernels.training.Loss;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.Target;
import flamesweep.internal.kernels.training.TwoScaleLoss;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CopiesTest {
  @ParameterizedTest
  @EnumSource(
      names = {"BLENDED_PALETTE", "OPACITY", "SPHERICAL_FINAL", "LOST_POINTS", "BLENDED_WITH_ALL"})
  void anyMotifIsDrawnAsByTheReference(Feature feature) {
    CopyChecks.assertDrawsAsTheReference(
        Backends.cpu(), CopyChecks.withCopies(feature.flame(), 2.5));
  }

  @Test
  void soIsOneWithARampAndNoFade() {
    CopyChecks.assertDrawsAsTheReference(Backends.cpu(), CopyChecks.ramped());
  }

  @Test
  void aFlameWithCopiesIsWrittenAndReadWhole() {
    Flame flame = CopyChecks.withCopies(Fixtures.flame("curved8"), 1.5);
    assertThat(FlameJson.formatOf(flame)).isEqualTo(2);
    assertThat(FlameJson.read(flame.toJson())).isEqualTo(flame);
    assertThat(FlameJson.read(CopyChecks.ramped().toJson())).isEqualTo(CopyChecks.ramped());
  }

  @Test
  void copiesTrainAsInTheReference() {
    CopyChecks.assertTrainsAsTheReference(Backends.cpu());
  }

  @Test
  void everyLevelOfAPyramidHasAllTheMassAtTheSameCentre() {
    MotifPyramid motif = CopyChecks.pyramid();
    double[][] moments = new double[MotifPyramid.LEVELS][2];
    for (int level = 0; level < MotifPyramid.LEVELS; level++) {
      for (int at = motif.start(level); at < motif.start(level + 1); at += MotifPyramid.POINT) {
        moments[level][0] += motif.points()[at + MotifPyramid.COLOR + 3];
        moments[level][1] += motif.points()[at + MotifPyramid.COLOR + 3] * motif.points()[at];
      }
      assertThat(moments[level]).containsExactly(new double[] {1, moments[0][1]}, within(1e-4));
    }
  }

  @Test
  void theGradientMatchesFiniteDifferencesThroughTheTwoScaleLoss() {
    Loss loss =
        new TwoScaleLoss(
            new BlurredError(Fixtures.unevenTarget(CopyChecks.SIZE), 0.8),
            new BlurredError(Target.of(Fixtures.ramp(new Size(6, 4))), 1));
    Backend reference = new ReferenceBackend();
    MotifPyramid motif = CopyChecks.pyramid();
    float[] numbers = CopyChecks.numbers();
    double[] slopes = new double[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      int place = i % CopyLayout.LENGTH;
      if (place < CopyLayout.LEVEL || place >= CopyLayout.FROM) {
        float step = place < CopyLayout.LEVEL ? 0.004f : 0.02f;
        for (int sign : new int[] {1, -1}) {
          float[] moved = numbers.clone();
          moved[i] += sign * step;
          slopes[i] +=
              sign * CopyChecks.passes(reference, motif, moved, loss).getLast()[0] / (2 * step);
        }
      }
    }
    CopyChecks.assertSameGradient(
        CopyChecks.passes(reference, motif, numbers, loss).get(1), slopes, 0.03);
  }
}
