/** The .flame files of flam3, Apophysis, Fractorium and JWildfire: reading, drawing and writing. */
@NullMarked
package flamesweep.internal.flame.flam3;

import org.jspecify.annotations.NullMarked;
