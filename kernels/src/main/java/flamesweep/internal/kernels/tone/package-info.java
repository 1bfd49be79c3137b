/** Tone curves: from sums of samples to colours. */
@NullMarked
package flamesweep.internal.kernels.tone;

import org.jspecify.annotations.NullMarked;
