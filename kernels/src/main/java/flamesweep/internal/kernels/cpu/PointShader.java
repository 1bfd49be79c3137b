package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;

/** Colours each sample by itself, as palettes, opacities and final generators need. */
final class PointShader implements Shader {
  private final LayerLayout layout;
  private final Trunk trunk;
  private final Finals finals;
  private final boolean blends;
  private final float[] visibilities = new float[Rows.MAX_POINTS];
  private final float[] places = new float[Rows.MAX_POINTS];

  PointShader(LayerLayout layout, LinearMaps maps, Trunk trunk) {
    this.layout = layout;
    this.trunk = trunk;
    finals = new Finals(layout, maps);
    blends = layout.paletteBlends();
  }

  @Override
  public void startTree(Tree tree, Splatter splatter, boolean backward) {
    for (int c = 0; c < Canvas.CHANNELS; c++) {
      splatter.setTint(c, 0);
    }
    Arrays.fill(trunk.dColors, 0, 4 * tree.count[0], 0);
  }

  @Override
  public void forward(Tree tree, Branch run, int level, float[] values, Splatter splatter) {
    splatter.forward(shade(tree, run, level, values, splatter), 0, 1);
  }

  /** Sets the splatter's colours, and returns the run as it is shown. */
  private Branch shade(Tree tree, Branch run, int level, float[] values, Splatter splatter) {
    Branch shown = finals.forward(run, values);
    for (int i = 0, firstPick = tree.steps - tree.count[0]; i < run.count; i++) {
      visibilities[i] = layout.visibility()[level == 0 ? tree.picks[firstPick + i] : run.generator];
    }
    for (int i = 0; i < run.restarts; i++) {
      visibilities[run.restarted[i]] = 0;
    }
    for (int i = 0; i < run.count; i++) {
      splatter.setColor(i, Canvas.DENSITY, visibilities[i] > 0 ? 1 : 0);
      if (layout.hasPalette()) {
        places[i] = Sampling.palettePlace(color(shown, i, 0), blends);
        lookUp(i, values, splatter);
      } else {
        for (int c = 0; c < 4; c++) {
          splatter.setColor(i, c, visibilities[i] * color(shown, i, c));
        }
      }
    }
    return shown;
  }

  private float color(Branch shown, int i, int channel) {
    return shown.fade * trunk.color(shown.firstTrunkPoint + i, channel) + shown.tint[channel];
  }

  private void lookUp(int i, float[] values, Splatter splatter) {
    int slot = Sampling.paletteSlot(places[i]);
    float next = places[i] - slot;
    for (int c = 0, at = layout.paletteAt() + 4 * slot; c < 4; c++, at++) {
      splatter.setColor(
          i, c, visibilities[i] * (values[at] + next * (values[at + 4] - values[at])));
    }
  }

  @Override
  public void backward(
      Tree tree,
      Branch run,
      int level,
      float[] values,
      Splatter splatter,
      float limit,
      float[] gradient,
      float[] laneGradient) {
    Branch shown = shade(tree, run, level, values, splatter);
    finals.clearGradients();
    splatter.clearColorGradients(run.count);
    splatter.backward(shown, 0, 1, laneGradient, layout.at() + LayerLayout.CAMERA);
    for (int i = 0; i < run.count; i++) {
      if (layout.hasPalette()) {
        colorBackward(shown, i, 0, lookUpBackward(i, values, splatter, gradient));
      } else {
        for (int c = 0; c < 4; c++) {
          colorBackward(shown, i, c, visibilities[i] * splatter.colorGradient(i, c));
        }
      }
    }
    finals.backward(run, values, limit, gradient, laneGradient);
  }

  /** Adds to the palette's gradient, and returns the index's. */
  private float lookUpBackward(int i, float[] values, Splatter splatter, float[] gradient) {
    int slot = Sampling.paletteSlot(places[i]);
    float next = places[i] - slot;
    float dPlace = 0;
    for (int c = 0, at = layout.paletteAt() + 4 * slot; c < 4; c++, at++) {
      float d = visibilities[i] * splatter.colorGradient(i, c);
      gradient[at] += d * (1 - next);
      gradient[at + 4] += d * next;
      dPlace += d * (values[at + 4] - values[at]);
    }
    return dPlace * Sampling.paletteSlope(places[i]);
  }

  private void colorBackward(Branch shown, int i, int channel, float d) {
    int point = shown.firstTrunkPoint + i;
    shown.dTint[channel] += d;
    shown.dFade += d * trunk.color(point, channel);
    trunk.dColors[4 * point + channel] += d * shown.fade;
  }

  @Override
  public void finishTree(Tree tree, Splatter splatter) {}
}
