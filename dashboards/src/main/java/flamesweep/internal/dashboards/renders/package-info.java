/** Renders to files, each in a process of its own, kept in the sweep's folder. */
@NullMarked
package flamesweep.internal.dashboards.renders;

import org.jspecify.annotations.NullMarked;
