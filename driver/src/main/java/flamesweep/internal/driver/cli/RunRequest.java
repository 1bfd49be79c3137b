package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.store.Manifest;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code run} was asked for: a spec, and the folder to run it in.
 *
 * @param defaults where only a picture was given
 */
record RunRequest(SweepSpec spec, URI out, @Nullable DefaultSpec defaults) {
  private static final String DEFAULT_PARENT = "runs/";
  private static final String SPEC_NAME = "(?i).*\\.(ya?ml|json)";
  private static final int SNIFFED_BYTES = 1024;

  /** {@code source} is a spec, a picture, or the folder of a sweep to go on with. */
  static RunRequest of(
      URI source, @Nullable URI out, @Nullable URI target, @Nullable Duration time) {
    return of(source, out, target, time, new DefaultSpecOptions());
  }

  /** With the flags that only a picture takes. */
  static RunRequest of(
      URI source,
      @Nullable URI out,
      @Nullable URI target,
      @Nullable Duration time,
      DefaultSpecOptions options) {
    Location location = Location.of(source);
    if (location.isFolder()) {
      options.refuseAny();
      if (out != null && !out.equals(source)) {
        throw new InputException(
            Locations.show(source)
                + " is a folder, whose sweep goes on where it is. Leave --out out, or name a spec or a picture.");
      }
      if (target != null) {
        throw new InputException(
            Locations.show(source)
                + " is a folder, whose sweep keeps its target. --target goes with a spec.");
      }
      return new RunRequest(stored(SweepFolder.open(location), source, time), source, null);
    }
    SweepSpec spec;
    DefaultSpec defaults = null;
    if (isPicture(location)) {
      if (target != null) {
        throw new InputException(
            Locations.show(source)
                + " is a picture, and so the target. --target goes with a spec.");
      }
      defaults = DefaultSpec.of(source, time, options);
      spec = defaults.usual();
    } else {
      options.refuseAny();
      spec = SpecReader.read(source, target, time);
    }
    String folder = spec.name() + (target == null ? "" : "-" + stem(target));
    return new RunRequest(
        spec,
        out != null
            ? out
            : Locations.parse(DEFAULT_PARENT + folder.replaceAll("^\\.|[/\\\\:\\p{Cntrl}]", "_")),
        defaults);
  }

  /** For a folder that holds a sweep already. */
  RunRequest continuing(SweepFolder folder) {
    if (defaults == null) {
      return this;
    }
    DefaultSpec suited = defaults.continuing(stored(folder, out, null), out);
    return new RunRequest(suited.usual(), out, suited);
  }

  /** The spec to run, once its target has been read. A user's own spec stays as it is. */
  SweepSpec specFor(@Nullable Picture target) {
    return defaults == null || target == null ? spec : defaults.suitedTo(target);
  }

  /** The folder's spec. Its paths meant something where it was first run; the folder has copies. */
  private static SweepSpec stored(SweepFolder folder, URI location, @Nullable Duration time) {
    Manifest manifest = folder.manifest();
    URI inside = Locations.resolve("spec.yaml", location);
    SweepSpec spec =
        SpecReader.read(
            manifest.spec().getBytes(StandardCharsets.UTF_8),
            inside,
            manifest.hasTarget() ? inside : null,
            time != null ? time : StoredTime.read(folder));
    return new SweepSpec(
        manifest.name(),
        true,
        spec.model(),
        null,
        null,
        null,
        spec.background(),
        spec.search(),
        spec.score(),
        spec.measure(),
        spec.parameters(),
        spec.text(),
        spec.base());
  }

  /** Names lie, so whatever is not named as a spec is one only if it is text. */
  private static boolean isPicture(Location location) {
    if (location.name().matches(SPEC_NAME)) {
      return false;
    }
    if (location.name().matches("(?i).*\\.(png|jpe?g|webp|gif|bmp|tiff?|hei[cf]|avif|svg)")) {
      return true;
    }
    byte[] bytes = location.readAllBytes(PictureReader.MAX_BYTES);
    boolean isUtf16 = bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
    return !isUtf16
        && IntStream.range(0, Math.min(bytes.length, SNIFFED_BYTES)).anyMatch(i -> bytes[i] == 0);
  }

  private static String stem(URI file) {
    return Locations.fileName(file).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
