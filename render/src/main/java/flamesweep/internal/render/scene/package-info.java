/** The kinds of picture that can be rendered, and the settings of a render. */
@NullMarked
package flamesweep.internal.render.scene;

import org.jspecify.annotations.NullMarked;
