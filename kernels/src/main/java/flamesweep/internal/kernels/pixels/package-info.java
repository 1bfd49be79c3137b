/** Pictures, histograms and the part of the plane that they show. */
@NullMarked
package flamesweep.internal.kernels.pixels;

import org.jspecify.annotations.NullMarked;
