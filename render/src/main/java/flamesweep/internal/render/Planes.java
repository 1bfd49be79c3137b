package flamesweep.internal.render;

import flamesweep.internal.render.format.Encoder;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.scene.RenderSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The files of one render: plane 0 is the whole picture, and any others are its layers. */
final class Planes {
  private final List<Path> files = new ArrayList<>();
  private final List<Encoder> encoders = new ArrayList<>();

  Planes(Job job, Output output) {
    add(job, job.settings(), output, output.file());
    if (output.layerFiles()) {
      for (int layer : job.layers()) {
        add(
            job,
            job.settings().withLayer(layer).withBackground(RenderSettings.TRANSPARENT),
            output,
            output.layerFile(layer));
      }
    }
  }

  private void add(Job job, RenderSettings settings, Output output, Path file) {
    files.add(file);
    encoders.add(
        output
            .encoding()
            .encoder(
                job.size(),
                settings.transparent(),
                new Recipe(
                        job.scene().source(),
                        settings,
                        output.encoding().depth(),
                        output.encoding().dpi())
                    .toJson()));
  }

  /** Whether the spool has this band of every file. */
  boolean hasBand(Spool spool, int band) {
    return IntStream.range(0, files.size()).allMatch(plane -> spool.has(plane, band));
  }

  /** Whether the spool has all that the strip's finished layers gave to their own files. */
  boolean hasLayersOf(Spool spool, Strip strip) {
    return IntStream.range(1, Math.min(files.size(), 1 + strip.firstLayer))
        .allMatch(
            plane ->
                IntStream.range(strip.firstBand, strip.untilBand())
                    .allMatch(band -> spool.has(plane, band)));
  }

  /** Encodes bands into the spool, and shows those of the whole picture to {@code preview}. */
  BandSink sink(Spool spool, BandSink preview) {
    return new BandSink() {
      @Override
      public void accept(Band band) {
        store(0, band);
        preview.accept(band);
      }

      @Override
      public void acceptLayer(int position, Band band) {
        if (files.size() > 1) {
          store(1 + position, band);
        }
      }

      private void store(int plane, Band band) {
        try {
          spool.add(plane, band.index(), encoders.get(plane).encode(band));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Writes every file from the finished bands and, where those end, the sketched ones. */
  void publish(WorkFolder folder, Spool finished, Spool sketched) throws IOException {
    for (int plane = files.size() - 1; plane >= 0; plane--) {
      Encoder encoder = encoders.get(plane);
      Encoder.Pieces pieces = finished.pieces(plane, sketched);
      folder.publish(files.get(plane), out -> encoder.assemble(pieces, out));
    }
  }
}
