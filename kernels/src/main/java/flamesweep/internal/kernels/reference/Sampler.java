package flamesweep.internal.kernels.reference;

import static flamesweep.internal.kernels.layout.LayerLayout.CAMERA;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.reference.Mapper.Move;
import flamesweep.internal.kernels.reference.Mapper.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Walks one layer's chains, and sends gradients back along them. */
final class Sampler {
  /** A plotted point, in the frame. */
  record Sample(double[] position, double[] color) {}

  /** The gradient of a sample's position and colour, and of how much it counts. */
  record SampleGradient(double[] position, double[] color, double mass) {}

  private final LayerLayout layout;
  private final double[] values;
  private final Mapper mapper;
  private final Shader shader;

  Sampler(LayerLayout layout, double[] values, boolean training) {
    this.layout = layout;
    this.values = values;
    mapper = new Mapper(layout, values);
    shader = new Shader(layout, values, training);
  }

  /** Returns how many of the chain's samples were lost. */
  int sample(Chain chain, Consumer<Sample> plot) {
    int lost = 0;
    for (Move step : walk(chain).subList(chain.burnIn(), chain.order().length)) {
      lost += step.to().lost() ? 1 : 0;
      if (isSeen(step)) {
        plot.accept(sampleOf(withFinals(step)));
      }
    }
    return lost;
  }

  private List<Move> walk(Chain chain) {
    double[] color =
        layout.hasPalette() ? new double[] {Sampling.startIndex(chain.seed())} : new double[4];
    State state = new State(new double[] {chain.startX(), chain.startY()}, color, false);
    List<Move> steps = new ArrayList<>();
    for (int t = 0; t < chain.order().length; t++) {
      steps.add(mapper.move(state, chain.order()[t], chain.seedOf(t)));
      state = steps.getLast().to();
    }
    return steps;
  }

  private boolean isSeen(Move step) {
    return !step.to().lost() && visibility(step) > 0;
  }

  private double visibility(Move step) {
    return layout.visibility()[step.generator()];
  }

  /** The step, and then the final generators that its sample takes. */
  private List<Move> withFinals(Move step) {
    List<Move> moves = new ArrayList<>(List.of(step));
    for (int g = layout.generators(); g < layout.generatorsAndFinals(); g++) {
      int seed = Sampling.finalSeed(step.seed(), 1 + g - layout.generators());
      if (Sampling.applies(seed, layout.visibility()[g])) {
        moves.add(mapper.move(moves.getLast().to(), g, seed));
      }
    }
    return moves;
  }

  private Sample sampleOf(List<Move> moves) {
    State shown = moves.getLast().to();
    return new Sample(
        Transforms.apply(values, layout.at() + CAMERA, shown.point()),
        shader.rgba(shown.color(), visibility(moves.getFirst())));
  }

  /**
   * Adds what the chain's samples give to the gradient.
   *
   * @param limit the most that a coordinate's gradient may be on its way into an affine
   */
  void backward(
      Chain chain, Function<Sample, SampleGradient> splatter, double limit, double[] gradient) {
    List<Move> steps = walk(chain);
    double[] dPoint = new double[2];
    double[] dColor = new double[layout.colorChannels()];
    double[] credits = new double[steps.size()];
    for (int t = steps.size() - 1; t >= 0; t--) {
      Move step = steps.get(t);
      if (t >= chain.burnIn() && isSeen(step)) {
        List<Move> moves = withFinals(step);
        State shown = moves.getLast().to();
        SampleGradient d = splatter.apply(sampleOf(moves));
        double[] dShown =
            Transforms.backward(values, layout.at() + CAMERA, shown.point(), d.position, gradient);
        double[] dShownColor = shader.backward(shown.color(), visibility(step), d.color, gradient);
        for (Move last : moves.subList(1, moves.size()).reversed()) {
          mapper.backward(last, dShown, dShownColor, limit, gradient);
        }
        add(dPoint, dShown);
        add(dColor, dShownColor);
        for (int back = 0; back < Sampling.PICKS_CREDITED; back++) {
          credits[t - back] += d.mass;
        }
      }
      mapper.backward(step, dPoint, dColor, limit, gradient);
      pickBackward(
          t == 0 ? Picker.NONE : chain.order()[t - 1], step.generator(), credits[t], gradient);
    }
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  private void pickBackward(int last, int picked, double credit, double[] gradient) {
    double[] factors = new double[layout.generators()];
    Arrays.setAll(
        factors, g -> last == Picker.NONE ? 1 : layout.layer().generators().get(last).chaosTo(g));
    if (total(factors) == 0) {
      Arrays.fill(factors, 1);
    }
    double total = total(factors);
    for (int g = 0; g < factors.length; g++) {
      int at = layout.generatorAt()[g] + WEIGHT;
      gradient[at] += credit * ((g == picked ? 1 / values[at] : 0) - factors[g] / total);
    }
  }

  private double total(double[] factors) {
    double total = 0;
    for (int g = 0; g < factors.length; g++) {
      total += factors[g] * values[layout.generatorAt()[g] + WEIGHT];
    }
    return total;
  }

  private static void add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
  }
}
