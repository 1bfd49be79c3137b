package flamesweep.internal.flame;

import java.io.Serializable;

/** What a generator pulls a sample's colour toward. The layer's {@link Coloring} decides which. */
public sealed interface GeneratorColor extends Serializable permits Rgba, PaletteIndex {}
