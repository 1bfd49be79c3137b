package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.TextFiles;
import flamesweep.internal.flame.Rgba;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * flam3's numbered palettes. They are flam3's to distribute, so they come from its installation.
 *
 * @param places the files to try, in order
 */
record PaletteLibrary(List<Path> places) {
  /** flam3 reads the same one. */
  private static final String VARIABLE = "flam3_palettes";

  static PaletteLibrary installed() {
    String chosen = System.getenv(VARIABLE);
    return new PaletteLibrary(
        chosen != null
            ? List.of(Path.of(chosen))
            : Stream.of("/usr", "/usr/local", "/opt/homebrew", "/opt/local")
                .map(prefix -> Path.of(prefix, "share", "flam3", "flam3-palettes.xml"))
                .toList());
  }

  /** Replaces a flame's palette number and hue with the colours that they stand for. */
  void spellOut(Element flame, Findings findings) {
    long number = Math.round(flame.number("palette", -1));
    if (number == -1) {
      return;
    }
    Optional<Path> file = places.stream().filter(Files::isRegularFile).findFirst();
    Optional<List<Rgba>> colors = file.flatMap(path -> find(path, number));
    if (colors.isPresent()) {
      float hue = (float) (flame.number("hue", 0) % 1);
      flame.attributes.keySet().removeAll(Set.of("palette", "hue"));
      flame.children.removeIf(child -> child.name.matches("colors?|palette"));
      flame.children.add(
          Palettes.write(colors.get().stream().map(color -> turned(color, hue)).toList()));
    } else if (Palettes.read(flame).isPresent()) {
      findings.minor("palette " + number + " (not installed; the file's own colours are used)");
    } else {
      findings.unsupported(
          "palette "
              + number
              + file.map(path -> ", which " + path + " lacks")
                  .orElse(
                      ", which needs flam3-palettes.xml (install flam3, or set "
                          + VARIABLE
                          + " to that file)"));
    }
  }

  private static Optional<List<Rgba>> find(Path file, long number) {
    List<List<Rgba>> found = new ArrayList<>();
    try {
      XmlText.scan(
          TextFiles.decode(Files.readAllBytes(file)),
          Set.of("palette"),
          palette -> {
            if (palette.number("number", -1) == number) {
              found.add(Palettes.hex(palette, palette.word("data"), "xrgb"));
            }
          });
    } catch (IOException | InputException e) {
      throw new InputException("Cannot read the palettes in " + file + ": " + e.getMessage(), e);
    }
    return found.stream().findFirst();
  }

  private static Rgba turned(Rgba color, float hue) {
    Color given = new Color((float) color.red(), (float) color.green(), (float) color.blue());
    float[] hsb = Color.RGBtoHSB(given.getRed(), given.getGreen(), given.getBlue(), null);
    float[] rgb = Color.getHSBColor(hsb[0] + hue, hsb[1], hsb[2]).getRGBColorComponents(null);
    return Rgba.opaque(rgb[0], rgb[1], rgb[2]);
  }
}
