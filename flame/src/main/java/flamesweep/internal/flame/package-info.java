/** The flame as plain data, and its file. */
@NullMarked
package flamesweep.internal.flame;

import org.jspecify.annotations.NullMarked;
