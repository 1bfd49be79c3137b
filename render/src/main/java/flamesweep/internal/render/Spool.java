package flamesweep.internal.render;

import flamesweep.internal.render.format.Encoder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;

/**
 * Compressed bands on disk, in the order in which they were finished. Each is a record of its plane
 * (which file it is for), band, length and checksum, so a killed render loses only the last.
 */
final class Spool implements AutoCloseable {
  private static final int HEADER_BYTES = 4 * Integer.BYTES;

  private final FileChannel channel;
  private final Map<Key, Place> places = new HashMap<>();
  private long end;

  private record Key(int plane, int band) {}

  private record Place(long offset, int length) {}

  /** Opens the file, and keeps the whole records that it has. */
  Spool(Path file) throws IOException {
    channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    while (end + HEADER_BYTES <= channel.size()) {
      ByteBuffer header = ByteBuffer.wrap(read(new Place(end, HEADER_BYTES)));
      Key key = new Key(header.getInt(), header.getInt());
      Place place = new Place(end + HEADER_BYTES, header.getInt());
      if (place.length() < 1
          || place.offset() + place.length() > channel.size()
          || checksum(key, read(place)) != header.getInt()) {
        break;
      }
      places.put(key, place);
      end = place.offset() + place.length();
    }
    channel.truncate(end);
  }

  synchronized void add(int plane, int band, byte[] piece) throws IOException {
    Key key = new Key(plane, band);
    ByteBuffer record =
        ByteBuffer.allocate(HEADER_BYTES + piece.length)
            .putInt(plane)
            .putInt(band)
            .putInt(piece.length)
            .putInt(checksum(key, piece))
            .put(piece)
            .flip();
    while (record.hasRemaining()) {
      channel.write(record, end + record.position());
    }
    places.put(key, new Place(end + HEADER_BYTES, piece.length));
    end += record.limit();
  }

  synchronized boolean has(int plane, int band) {
    return places.containsKey(new Key(plane, band));
  }

  /** A plane's bands, with those that are missing here taken from {@code others}. */
  Encoder.Pieces pieces(int plane, Spool others) {
    return new Encoder.Pieces() {
      @Override
      public int length(int band) {
        return holder(band).place(plane, band).length();
      }

      @Override
      public byte[] read(int band) throws IOException {
        return holder(band).read(holder(band).place(plane, band));
      }

      private Spool holder(int band) {
        return has(plane, band) ? Spool.this : others;
      }
    };
  }

  void sync() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private synchronized Place place(int plane, int band) {
    return Objects.requireNonNull(places.get(new Key(plane, band)), "A band was never painted");
  }

  private byte[] read(Place place) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(place.length());
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, place.offset() + bytes.position()) < 0) {
        throw new EOFException("the finished rows were cut short");
      }
    }
    return bytes.array();
  }

  private static int checksum(Key key, byte[] piece) {
    CRC32 crc = new CRC32();
    crc.update(ByteBuffer.allocate(Long.BYTES).putInt(key.plane()).putInt(key.band()).flip());
    crc.update(piece);
    return (int) crc.getValue();
  }
}
