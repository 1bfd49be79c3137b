package flamesweep.internal.kernels.reference;

import static flamesweep.internal.kernels.layout.LayerLayout.AFFINE;
import static flamesweep.internal.kernels.layout.LayerLayout.BETA;
import static flamesweep.internal.kernels.layout.LayerLayout.COLOR;
import static flamesweep.internal.kernels.layout.LayerLayout.FINAL;
import static flamesweep.internal.kernels.layout.LayerLayout.POST;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Walks one layer's chains, and sends gradients back along them. */
record Sampler(LayerLayout layout, double[] values) {
  /** How many of a sample's last picks answer for it in the gradient of the weights. */
  private static final int PICKS_CREDITED = 4;

  /**
   * Where a chain is.
   *
   * @param lost whether its step escaped, so that the point is a new start
   */
  record State(double[] point, double[] color, boolean lost) {}

  /** A plotted point, after the final transform. */
  record Sample(double[] position, double[] color) {}

  /** The gradient of a sample's position and colour, and of how much it counts. */
  record SampleGradient(double[] position, double[] color, double mass) {}

  void sample(Chain chain, Consumer<Sample> plot) {
    walk(chain).stream()
        .skip(1 + Sampling.BURN_IN)
        .filter(state -> !state.lost)
        .forEach(state -> plot.accept(sampleAt(state)));
  }

  private Sample sampleAt(State state) {
    return new Sample(Transforms.apply(values, layout.at() + FINAL, state.point), state.color);
  }

  /** The start, and the state after each step. */
  private List<State> walk(Chain chain) {
    List<State> states =
        new ArrayList<>(
            List.of(
                new State(new double[] {chain.startX(), chain.startY()}, new double[4], false)));
    for (int t = 0; t < chain.order().length; t++) {
      states.add(step(states.getLast(), chain.order()[t], chain.seed() + t));
    }
    return states;
  }

  private State step(State from, int generator, int seed) {
    int at = layout.generatorAt()[generator];
    double[] point =
        Transforms.apply(
            values,
            at + POST,
            vary(generator, Transforms.apply(values, at + AFFINE, from.point), seed));
    double[] color = new double[4];
    Arrays.setAll(
        color,
        c ->
            from.color[c]
                + (values[at + COLOR + c] - from.color[c]) * (1 - 1 / values[layout.at() + BETA]));
    if (Math.abs(point[0]) < Sampling.ESCAPE && Math.abs(point[1]) < Sampling.ESCAPE) {
      return new State(point, color, false);
    }
    return new State(
        new double[] {Sampling.restart(seed, 0), Sampling.restart(seed, 1)}, color, true);
  }

  private double[] vary(int generator, double[] inner, int seed) {
    double[] sum = new double[2];
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ReferenceVariations.forward(
          layout.variation()[term],
          inner[0],
          inner[1],
          values,
          layout.generatorAt()[generator],
          layout.termAt()[term],
          seed,
          sum);
    }
    return sum;
  }

  /**
   * Adds what the chain's samples give to the gradient.
   *
   * @param limit the most that a coordinate's gradient may be on its way into an affine
   */
  void backward(
      Chain chain, Function<Sample, SampleGradient> splatter, double limit, double[] gradient) {
    List<State> states = walk(chain);
    double[] dPoint = new double[2];
    double[] dColor = new double[4];
    double[] credits = new double[layout.generators()];
    for (int t = chain.order().length - 1; t >= 0; t--) {
      State state = states.get(t + 1);
      if (t >= Sampling.BURN_IN && !state.lost) {
        SampleGradient d = splatter.apply(sampleAt(state));
        add(
            dPoint,
            Transforms.backward(values, layout.at() + FINAL, state.point, d.position, gradient));
        add(dColor, d.color);
        for (int back = 0; back < PICKS_CREDITED; back++) {
          credits[chain.order()[t - back]] += d.mass;
        }
      }
      int generator = chain.order()[t];
      colorBackward(generator, states.get(t).color, dColor, gradient);
      dPoint =
          state.lost
              ? new double[2]
              : pointBackward(
                  generator, states.get(t).point, chain.seed() + t, dPoint, limit, gradient);
    }
    weightsBackward(credits, gradient);
  }

  private void colorBackward(int generator, double[] before, double[] d, double[] gradient) {
    int at = layout.generatorAt()[generator] + COLOR;
    double beta = values[layout.at() + BETA];
    for (int c = 0; c < 4; c++) {
      gradient[at + c] += d[c] * (1 - 1 / beta);
      gradient[layout.at() + BETA] += d[c] * (values[at + c] - before[c]) / (beta * beta);
      d[c] /= beta;
    }
  }

  private double[] pointBackward(
      int generator, double[] before, int seed, double[] d, double limit, double[] gradient) {
    int at = layout.generatorAt()[generator];
    double[] inner = Transforms.apply(values, at + AFFINE, before);
    double[] dSum =
        Transforms.backward(values, at + POST, vary(generator, inner, seed), d, gradient);
    double[] dInner = new double[2];
    for (int term = layout.firstTerm()[generator];
        term < layout.firstTerm()[generator + 1];
        term++) {
      ReferenceVariations.backward(
          layout.variation()[term],
          inner[0],
          inner[1],
          values,
          at,
          layout.termAt()[term],
          seed,
          dInner,
          dSum[0],
          dSum[1],
          gradient,
          0);
    }
    double most = limit / (1 + Math.abs(before[0]) + Math.abs(before[1]));
    Arrays.setAll(dInner, i -> Double.isNaN(dInner[i]) ? 0 : Math.clamp(dInner[i], -most, most));
    return Transforms.backward(values, at + AFFINE, before, dInner, gradient);
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  private void weightsBackward(double[] credits, double[] gradient) {
    double total =
        IntStream.range(0, credits.length)
            .mapToDouble(g -> values[layout.generatorAt()[g] + WEIGHT])
            .sum();
    double allCredits = Arrays.stream(credits).sum();
    for (int g = 0; g < credits.length; g++) {
      int at = layout.generatorAt()[g] + WEIGHT;
      gradient[at] += (values[at] > 0 ? credits[g] / values[at] : 0) - allCredits / total;
    }
  }

  private static void add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
  }
}
