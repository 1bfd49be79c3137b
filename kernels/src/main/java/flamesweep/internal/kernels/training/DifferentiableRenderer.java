package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;

/**
 * Draws a flame's training picture, and takes a gradient of that picture back to the flame's
 * numbers. What lies between the two is the caller's. For the thread that opened it.
 */
public interface DifferentiableRenderer extends AutoCloseable {
  /**
   * Sets the size of the next pictures. Comes before the first.
   *
   * @param supersample they are toned at this many times the size, and then shrunk
   */
  void resize(Size size, int supersample);

  /**
   * Draws the picture, which the next pass overwrites.
   *
   * @param values start with the flame's numbers; each {@code white} is set if it is the maximum
   * @param seed decides the samples
   * @param samples about how many each layer draws
   */
  Planes forward(float[] values, long seed, int samples);

  /**
   * Sets the gradient of the numbers that {@link #forward} has just drawn. Picks of generators are
   * constants to it, but for the generators' weights, whose gradient is an estimate from each
   * sample's last few picks.
   */
  void backward(Planes dPicture, float[] gradient);

  @Override
  void close();
}
