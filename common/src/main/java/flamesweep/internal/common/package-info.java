/** What every module needs to read what users write and to tell them of their mistakes. */
@NullMarked
package flamesweep.internal.common;

import org.jspecify.annotations.NullMarked;
