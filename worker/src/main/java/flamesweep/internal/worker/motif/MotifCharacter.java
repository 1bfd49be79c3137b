package flamesweep.internal.worker.motif;

/**
 * All that {@code character} decides, from 0, the picture, to 1, the flame. No colour depends on
 * it. Lengths are in units of the root of the picture's area.
 */
record MotifCharacter(double value) {
  int copies(double litShare) {
    return Math.max(8, (int) (litShare * byRatios(600, 80)));
  }

  /** The least size of the copy of this rank, from 0. Without it, copies shrink to grain. */
  double size(int rank, double litShare) {
    return Math.sqrt(litShare) * bySteps(0.4, 0.6) * StrictMath.pow(rank + 1, -0.66);
  }

  /** How much fine error counts away from edges. */
  double flatWeight() {
    return byRatios(1, 0.04);
  }

  double fineBlur() {
    return bySteps(0.004, 0.009);
  }

  double coarseBlur() {
    return bySteps(0.03, 0.07);
  }

  double contrast() {
    return bySteps(1, 1.3);
  }

  double pixelsPerUnit() {
    return bySteps(160, 96);
  }

  /** Below this likeness at half time, a higher gamma calms the motif. */
  double wantedLikeness() {
    return bySteps(0.94, 0.82);
  }

  private double bySteps(double picture, double flame) {
    return picture + (flame - picture) * value;
  }

  private double byRatios(double picture, double flame) {
    return picture * StrictMath.pow(flame / picture, value);
  }
}
