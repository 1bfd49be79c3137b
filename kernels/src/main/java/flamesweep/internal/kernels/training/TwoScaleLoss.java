package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;

/** One loss of a picture, plus another of the picture shrunk by a whole factor. */
public final class TwoScaleLoss implements Loss {
  private final Loss fine;
  private final Loss coarse;
  private final Planes small;
  private final Planes dSmall;
  private final Planes dFine;

  public TwoScaleLoss(Loss fine, Loss coarse) {
    this.fine = fine;
    this.coarse = coarse;
    small = new Planes(coarse.size());
    dSmall = new Planes(coarse.size());
    dFine = new Planes(fine.size());
  }

  @Override
  public Size size() {
    return fine.size();
  }

  @Override
  public double evaluate(Planes picture, Planes gradient) {
    small.shrinkFrom(picture);
    double loss = fine.evaluate(picture, dFine) + coarse.evaluate(small, dSmall);
    dSmall.spreadTo(gradient);
    float[] sum = gradient.values();
    float[] more = dFine.values();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += more[i];
    }
    return loss;
  }
}
