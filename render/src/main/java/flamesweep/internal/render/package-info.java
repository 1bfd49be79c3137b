/** The final render: from a scene and its settings to bands of finished rows. */
@NullMarked
package flamesweep.internal.render;

import org.jspecify.annotations.NullMarked;
