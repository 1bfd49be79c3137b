package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;

/** What training lowers. It runs on the JVM, so any loss works on every backend. */
public interface Loss {
  /** Of the pictures that it takes. */
  Size size();

  /**
   * Returns the loss of a picture, and sets its gradient.
   *
   * @param gradient is zero at first, and then holds what the last call left
   */
  double evaluate(Planes picture, Planes gradient);
}
