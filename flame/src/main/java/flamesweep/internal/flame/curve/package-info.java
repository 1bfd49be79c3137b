/** What a self-similar curve is, and its files. */
@NullMarked
package flamesweep.internal.flame.curve;

import org.jspecify.annotations.NullMarked;
