package flamesweep.internal.render;

import flamesweep.internal.render.paint.Band;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** The strip in hand, on disk: where it lies, its canvas and its histograms, then a checksum. */
final class StripFile {
  private StripFile() {}

  static void write(Strip strip, OutputStream stream) throws IOException {
    CRC32 crc = new CRC32();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, crc));
    out.writeInt(strip.firstBand);
    out.writeInt(strip.bands);
    out.writeInt(strip.histograms.size());
    out.writeInt(strip.firstLayer);
    for (float[] channel : canvasRows(strip)) {
      ByteBuffer bytes = ByteBuffer.allocate(channel.length * Float.BYTES);
      bytes.asFloatBuffer().put(channel);
      out.write(bytes.array());
    }
    for (int i = 0; i < strip.batches.length; i++) {
      out.writeInt(strip.batches[i]);
      for (int row = 0; row < strip.bins.rows(); row += Band.ROWS) {
        byte[] packed =
            PackedRows.pack(
                strip.histograms.get(i), row, Math.min(Band.ROWS, strip.bins.rows() - row));
        out.writeInt(packed.length);
        out.write(packed);
      }
    }
    out.writeInt((int) crc.getValue());
  }

  /** The saved strip; absent if it is damaged, or was cut for more memory than the plan has. */
  static Optional<Strip> read(Path file, Job job, RenderPlan plan) throws IOException {
    if (!isWhole(file)) {
      return Optional.empty();
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      int firstBand = in.readInt();
      int bands = in.readInt();
      if (bands > plan.stripBands() || in.readInt() != plan.layersAtOnce()) {
        return Optional.empty();
      }
      Strip strip = new Strip(job, firstBand, bands, plan.layersAtOnce());
      strip.firstLayer = in.readInt();
      if (strip.firstLayer > 0) {
        Arrays.setAll(strip.canvas, i -> Band.clear(job.size(), firstBand + i));
      }
      for (float[] channel : canvasRows(strip)) {
        ByteBuffer.wrap(in.readNBytes(channel.length * Float.BYTES)).asFloatBuffer().get(channel);
      }
      for (int i = 0; i < strip.batches.length; i++) {
        strip.batches[i] = in.readInt();
        for (int row = 0; row < strip.bins.rows(); row += Band.ROWS) {
          PackedRows.add(in.readNBytes(in.readInt()), strip.histograms.get(i), row);
        }
      }
      return Optional.of(strip);
    }
  }

  private static List<float[]> canvasRows(Strip strip) {
    return Stream.of(strip.canvas)
        .filter(Objects::nonNull)
        .flatMap(band -> Stream.of(band.rows()))
        .flatMap(Stream::of)
        .toList();
  }

  /** Checked first, so that no length in a damaged file is ever believed. */
  static boolean isWhole(Path file) throws IOException {
    CRC32 crc = new CRC32();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), crc))) {
      in.skipNBytes(Files.size(file) - Integer.BYTES);
      return (int) crc.getValue() == in.readInt();
    } catch (EOFException e) {
      return false;
    }
  }
}
