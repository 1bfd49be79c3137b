/** Gradients to colour a flame with: built in, listed, or read from a file. */
@NullMarked
package flamesweep.internal.flame.palette;

import org.jspecify.annotations.NullMarked;
