package flamesweep.internal.dashboards.results;

import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.store.Manifest;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Tells one sweep from another, across restarts of the server. A fingerprint is a hash of the
 * sweep's definition and, once there is one, the id and a hash of its best row. Ranked rows never
 * change, so a sweep matches every fingerprint that it has ever had, and a new run of the same spec
 * does not.
 */
final class Fingerprints {
  private Fingerprints() {}

  /** A hash of what no later run of the folder can change. Quick enough for every poll. */
  static String definition(SweepFolder folder) {
    Manifest manifest = folder.manifest();
    List<Long> sizes = new ArrayList<>();
    for (String file : List.of(SweepFolder.TARGET, SweepFolder.MASK, SweepFolder.START_FLAME)) {
      try {
        sizes.add(folder.location().storage().find(file).map(Storage.Entry::size).orElse(0L));
      } catch (IOException e) {
        throw StoreException.reading(folder.location(), e);
      }
    }
    return hash(
        manifest.name() + manifest.model() + manifest.score() + manifest.background() + sizes);
  }

  static String of(String definition, TrialTable table) {
    return table.atRank(1).map(best -> of(definition, best)).orElse(definition);
  }

  static boolean matches(String fingerprint, String definition, TrialTable table) {
    String[] parts = fingerprint.split("-", -1);
    return fingerprint.equals(definition)
        || (parts.length == 3
            && parts[1].matches(Routes.NUMBER)
            && table
                .find(Long.parseLong(parts[1]))
                .filter(row -> of(definition, row).equals(fingerprint))
                .isPresent());
  }

  private static String of(String definition, TrialRow row) {
    return definition
        + "-"
        + row.id()
        + "-"
        + hash(row.loss() + " " + row.elapsed() + row.parameters().values());
  }

  private static String hash(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(checksum.getValue());
  }
}
