/** A flame as the flat numbers that kernels read, and the rules of sampling that they share. */
@NullMarked
package flamesweep.internal.kernels.layout;

import org.jspecify.annotations.NullMarked;
