package flamesweep.internal.kernels.reference;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.training.Goal;
import flamesweep.internal.kernels.training.Gradients;
import flamesweep.internal.kernels.training.Objective;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A training step's two passes, over chains drawn from its seed. */
final class ReferenceGradients implements Gradients {
  private final FlameLayout layout;
  private final OptimizerConfig method;
  private @Nullable Goal goal;

  ReferenceGradients(FlameLayout layout, OptimizerConfig method) {
    this.layout = layout;
    this.method = method;
  }

  @Override
  public void aim(Goal goal) {
    this.goal = goal;
  }

  @Override
  public double evaluate(float[] values, long seed, int samples, float[] gradient) {
    double[] doubles = new double[layout.size()];
    Arrays.setAll(doubles, i -> values[i]);
    List<List<Chain>> chains =
        layout.layers().stream()
            .map(
                layer ->
                    Chain.draw(layer, doubles, samples, Seeds.derive(seed, layer.at())).toList())
            .toList();
    TrainingImage image =
        new TrainingImage(
            layout, doubles, chains, Objects.requireNonNull(goal).canvas(), method.whiteIsMax());
    int pixels = image.picture().length;
    float[] planes = new float[3 * pixels];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = (float) image.picture()[i % pixels][i / pixels];
    }
    double loss = new Objective(goal).differentiate(planes, pixels);
    double[][] dPicture = new double[pixels][];
    Arrays.setAll(
        dPicture, i -> new double[] {planes[i], planes[pixels + i], planes[2 * pixels + i]});
    double[] result = image.backward(dPicture, method.clip());
    for (int i = 0; i < result.length; i++) {
      gradient[i] = (float) result[i];
      values[i] = (float) doubles[i];
    }
    return loss;
  }
}
