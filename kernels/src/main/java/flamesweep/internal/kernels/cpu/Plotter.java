package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Palette;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;

/** Sends runs of samples through a layer's final generators and camera, and bins them. */
final class Plotter implements RunSink {
  private final PixelFinder finder;
  private final Histogram histogram;
  private final float[] values;
  private final Finals finals;
  private final ColorPacker packer;
  private final float[] toPixels = new float[6];

  Plotter(
      LayerLayout layout, float[] values, LinearMaps maps, Viewport viewport, Histogram histogram) {
    finder = new PixelFinder(viewport);
    this.histogram = histogram;
    this.values = values;
    finals = new Finals(layout, maps);
    packer =
        layout.layer().coloring() instanceof Palette palette
            ? new PalettePacker(palette)
            : new BlendPacker();
    double[] map = finder.fromFrame().after(layout.layer().camera()).toArray();
    for (int i = 0; i < 6; i++) {
      toPixels[i] = (float) map[i];
    }
  }

  @Override
  public void startTree(float[] trunkColors, int trunkPoints, long seed) {
    packer.startTree(trunkColors, trunkPoints, seed);
  }

  @Override
  public void plot(Branch run, int level, float visibility) {
    Branch shown = finals.forward(run, values);
    // Dithering goes on whether or not the run is seen, so that strips agree.
    packer.dither(shown, level, visibility);
    if (finder.find(toPixels, 0, shown.rows, Rows.X, Rows.Y, shown.count)) {
      for (int i = 0; i < run.restarts; i++) {
        finder.pixels[run.restarted[i]] = -1;
      }
      packer.add(shown, finder.pixels, histogram);
    }
  }
}
