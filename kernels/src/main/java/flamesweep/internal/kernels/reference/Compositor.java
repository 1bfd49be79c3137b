package flamesweep.internal.kernels.reference;

/** Tones one pixel's five sums, and lays them over the four channels below. */
interface Compositor {
  double[] over(double[] sums, double[] below);

  /**
   * Returns the gradient of the sums, turns {@code d} into that of the colour below, and adds to
   * the gradient of the tone.
   */
  double[] backward(double[] sums, double[] below, double[] d, double[] gradient);
}
