/** Chooses among the backends. */
@NullMarked
package flamesweep.internal.kernels.selection;

import org.jspecify.annotations.NullMarked;
