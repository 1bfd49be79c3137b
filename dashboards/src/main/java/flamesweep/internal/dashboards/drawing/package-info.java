/** Pictures for the screen, and the render settings that a request stands for. */
@NullMarked
package flamesweep.internal.dashboards.drawing;

import org.jspecify.annotations.NullMarked;
