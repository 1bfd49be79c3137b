package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;

/** For a plain layer, whose colours the splatter works out itself from a run's fade and tint. */
record RunShader(LayerLayout layout, Trunk trunk) implements Shader {
  @Override
  public void startTree(Tree tree, Splatter splatter, boolean backward) {
    for (int point = 0; point < tree.count[0]; point++) {
      for (int c = 0; c < 4; c++) {
        splatter.setColor(point, c, trunk.color(point, c));
      }
      splatter.setColor(point, Canvas.DENSITY, 0);
    }
    splatter.setTint(Canvas.DENSITY, 1);
    if (backward) {
      splatter.clearColorGradients(tree.count[0]);
    }
  }

  @Override
  public void forward(Tree tree, Branch run, int level, float[] values, Splatter splatter) {
    tint(run, splatter);
    splatter.forward(run, run.firstTrunkPoint, run.fade);
  }

  private static void tint(Branch run, Splatter splatter) {
    for (int c = 0; c < 4; c++) {
      splatter.setTint(c, run.tint[c]);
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
    tint(run, splatter);
    // What is left of the mass after the tint's share is the faded colours'.
    float faded =
        splatter.backward(
                run, run.firstTrunkPoint, run.fade, laneGradient, layout.at() + LayerLayout.CAMERA)
            - splatter.tintGradient(Canvas.DENSITY);
    for (int c = 0; c < 4; c++) {
      run.dTint[c] = splatter.tintGradient(c);
      faded -= run.dTint[c] * run.tint[c];
    }
    run.dFade = run.fade > 1e-25f ? faded / run.fade : 0;
  }

  @Override
  public void finishTree(Tree tree, Splatter splatter) {
    for (int point = 0; point < tree.count[0]; point++) {
      for (int c = 0; c < 4; c++) {
        trunk.dColors[4 * point + c] = splatter.colorGradient(point, c);
      }
    }
  }
}
