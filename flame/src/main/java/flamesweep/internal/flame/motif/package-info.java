/** The built-in motifs: small flames that are made to be copied. */
@NullMarked
package flamesweep.internal.flame.motif;

import org.jspecify.annotations.NullMarked;
