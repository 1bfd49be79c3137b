/** From binned samples to finished rows: smoothing, tone, filter and compositing. */
@NullMarked
package flamesweep.internal.render.paint;

import org.jspecify.annotations.NullMarked;
