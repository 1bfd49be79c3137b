/** Drawing a self-similar curve, and the gradient of its fit. */
@NullMarked
package flamesweep.internal.kernels.curve;

import org.jspecify.annotations.NullMarked;
