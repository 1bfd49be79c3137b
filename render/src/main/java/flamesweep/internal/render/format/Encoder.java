package flamesweep.internal.render.format;

import flamesweep.internal.render.paint.Band;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes a file from bands that are each compressed alone. So all cores compress, no whole picture
 * is ever held, and finished bands outlive a killed process. Image libraries offer none of that.
 */
public interface Encoder {
  /** Compresses one band. Many threads may call it at once. */
  byte[] encode(Band band);

  /** Writes the whole file from what {@link #encode} gave for each band. */
  void assemble(Pieces pieces, OutputStream out) throws IOException;

  /** The compressed bands. */
  interface Pieces {
    int length(int band);

    byte[] read(int band) throws IOException;
  }
}
