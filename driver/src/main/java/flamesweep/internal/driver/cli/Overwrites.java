package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.store.SweepFiles;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Refuses, before any work, an output that would destroy something that cannot be had back. */
final class Overwrites {
  private Overwrites() {}

  /** Refuses an output that belongs to any sweep, or that is the command's source. */
  static void refuse(Location output, Location source) {
    refuseSweepFile(output);
    if (areSameFile(output, source) && !source.isFolder()) {
      throw replacesSource(output, source);
    }
    // A sweep's file may be a link to one elsewhere.
    if (source.isFolder()) {
      for (String name : SweepFiles.OWNED) {
        if (areSameFile(output, Location.of(Locations.resolve(name, source.uri())))) {
          throw ownedBy(source, output);
        }
      }
    }
  }

  static void refuseSweepFile(Location output) {
    for (Location spelling : spellings(output)) {
      Optional<Location> sweep = SweepFiles.owner(spelling);
      if (sweep.isPresent()) {
        throw ownedBy(sweep.get(), output);
      }
    }
  }

  /** Through links, too. */
  static boolean areSameFile(Location one, Location other) {
    try {
      if (one.localPath().isPresent() && other.localPath().isPresent()) {
        Path first = one.localPath().get();
        Path second = other.localPath().get();
        return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
      }
      return one.storage().identity().equals(other.storage().identity());
    } catch (IOException e) {
      throw StoreException.reading(one, e);
    }
  }

  /** As typed, and with the links resolved in each part of it that exists. */
  private static List<Location> spellings(Location file) {
    List<Location> spellings = new ArrayList<>(List.of(file));
    Path whole = file.localPath().orElse(null);
    for (Path part = whole; part != null; part = part.getParent()) {
      if (Files.exists(part) && !Locations.isStream(Locations.of(part))) {
        try {
          spellings.add(
              Location.of(
                  part.toRealPath().resolve(part.relativize(Objects.requireNonNull(whole)))));
        } catch (IOException e) {
          throw StoreException.reading(file, e);
        }
      }
    }
    return spellings;
  }

  static InputException replacesSource(Location output, Location source) {
    return new InputException(
        "Writing "
            + output
            + " would replace the source, "
            + source
            + ", and lose some of what it holds. Choose another name.");
  }

  private static InputException ownedBy(Location sweep, Location output) {
    return new InputException(
        output
            + " belongs to the sweep in "
            + sweep
            + ", which writing it would damage. Choose another name.");
  }
}
