package flamesweep.internal.render.scene;

import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.RenderHints;
import java.io.Serializable;

/**
 * What is done beyond binning each sample to its pixel.
 *
 * @param supersample bins along a pixel's side, or {@link #AUTOMATIC}
 * @param filterWidth stretches the filter; 1 is its usual width
 * @param densityRadius how far, in pixels, a lone sample is spread; 0 for no density estimation
 * @param keepTone whether the picture keeps the look that it has at the scene's tone size
 */
public record Quality(
    int supersample, Filter filter, double filterWidth, double densityRadius, boolean keepTone)
    implements Serializable {
  public static final int AUTOMATIC = 0;
  public static final int MAX_SUPERSAMPLE = RenderHints.MAX_SUPERSAMPLE;
  public static final Quality PLAIN = new Quality(1, Filter.BOX, 1, 0, false);
  public static final Quality PRINT = new Quality(AUTOMATIC, Filter.MITCHELL, 1, 0, true);

  public Quality {
    if (supersample != AUTOMATIC) {
      Ranges.check("Supersampling", supersample, 1, MAX_SUPERSAMPLE);
    }
    Ranges.check(
        "The filter's width",
        filterWidth,
        RenderHints.MIN_FILTER_WIDTH,
        RenderHints.MAX_FILTER_WIDTH);
    Ranges.check(
        "The radius of density estimation", densityRadius, 0, RenderHints.MAX_DENSITY_RADIUS);
  }
}
