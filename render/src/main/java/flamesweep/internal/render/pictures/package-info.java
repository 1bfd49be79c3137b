/** Reads pictures as people really save them. */
@NullMarked
package flamesweep.internal.render.pictures;

import org.jspecify.annotations.NullMarked;
