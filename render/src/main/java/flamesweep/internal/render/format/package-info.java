/** Picture files, encoded a band of rows at a time. */
@NullMarked
package flamesweep.internal.render.format;

import org.jspecify.annotations.NullMarked;
