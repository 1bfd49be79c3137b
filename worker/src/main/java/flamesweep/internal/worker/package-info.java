/** Runs a slice of a trial of any model. */
@NullMarked
package flamesweep.internal.worker;

import org.jspecify.annotations.NullMarked;
