/** The files that a flame or a curve can be written to. */
@NullMarked
package flamesweep.internal.render.export;

import org.jspecify.annotations.NullMarked;
