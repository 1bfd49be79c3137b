/** What a flame is, and its JSON file. */
@NullMarked
package flamesweep.internal.flame;

import org.jspecify.annotations.NullMarked;
