/** The variations in scalar floats, as the build generates them from their formulas. */
@NullMarked
package flamesweep.internal.kernels.math;

import org.jspecify.annotations.NullMarked;
