package flamesweep.internal.flame;

import java.io.Serializable;

/**
 * How a flame's author asked for it to be rendered.
 *
 * @param quality samples for each pixel of {@code size}
 * @param supersample bins along a pixel's side
 * @param filterWidth stretches the filter
 * @param densityRadius how far, in pixels, a lone sample is spread
 */
public record RenderHints(
    Size size,
    double quality,
    int supersample,
    Filter filter,
    double filterWidth,
    double densityRadius)
    implements Serializable {
  public static final int MAX_SIDE = 65_500;
  public static final int MAX_SUPERSAMPLE = 8;
  public static final double MIN_FILTER_WIDTH = 0.01;
  public static final double MAX_FILTER_WIDTH = 8;
  public static final double MAX_DENSITY_RADIUS = 20;

  RenderHints withAspect(double aspect) {
    return new RenderHints(
        Size.withLongerSide(size.longerSide(), aspect),
        quality,
        supersample,
        filter,
        filterWidth,
        densityRadius);
  }
}
