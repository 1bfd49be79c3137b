/** Fitting copies of a small flame to a picture. */
@NullMarked
package flamesweep.internal.worker.motif;

import org.jspecify.annotations.NullMarked;
