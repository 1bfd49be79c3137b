package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Rgba;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens one flame of a .flame or .flam3 file. */
public final class Flam3Files {
  private static final Set<String> FLAMES = Set.of("flame", "jwf-flame");

  /**
   * One flame of a file.
   *
   * @param text that flame alone, with its palette spelled out, so that any machine can open it
   * @param notes what the user should be told
   */
  public record Opened(Flame flame, String text, List<String> notes) {}

  private Flam3Files() {}

  /** Whether the text is XML, and so no other kind of flame file. */
  public static boolean accepts(String text) {
    return text.stripLeading().startsWith("<");
  }

  /**
   * Opens one flame.
   *
   * @param choice its number from 1, or its name; absent for the first
   * @param ignoreUnsupported whether to take the rest of a flame that has parts we cannot draw
   * @throws InputException if there is no such flame, or it is damaged or has unsupported parts
   */
  public static Opened open(String text, @Nullable String choice, boolean ignoreUnsupported) {
    return open(text, choice, ignoreUnsupported, PaletteLibrary.installed());
  }

  static Opened open(
      String text, @Nullable String choice, boolean ignoreUnsupported, PaletteLibrary library) {
    // Read twice, so that a collection of thousands is never held at once.
    List<String> names = new ArrayList<>();
    XmlText.scan(text, FLAMES, flame -> names.add(flame.attributes.getOrDefault("name", "")));
    if (names.isEmpty()) {
      throw noFlame();
    }
    int chosen = choose(names, Objects.requireNonNullElse(choice, "1").strip());
    List<Element> kept = new ArrayList<>();
    AtomicInteger position = new AtomicInteger();
    XmlText.scan(
        text,
        FLAMES,
        flame -> {
          if (position.getAndIncrement() == chosen) {
            kept.add(flame);
          }
        });
    Element flame = kept.getFirst();
    Findings findings = new Findings();
    library.spellOut(flame, findings);
    Flame read = GenomeReader.read(flame, findings);
    List<String> notes = new ArrayList<>(findings.notes(ignoreUnsupported));
    if (choice == null && names.size() > 1) {
      notes.addFirst(
          "The first of "
              + names.size()
              + " flames is used. Choose with --flame: "
              + listed(names)
              + ".");
    }
    return new Opened(read, flame.toXml(), List.copyOf(notes));
  }

  /**
   * The colours of the first flame's palette, whatever else that flame holds.
   *
   * @throws InputException if there is no flame, or its palette is missing or damaged
   */
  public static List<Rgba> palette(String text) {
    List<Element> kept = new ArrayList<>();
    XmlText.scan(
        text,
        FLAMES,
        flame -> {
          if (kept.isEmpty()) {
            kept.add(flame);
          }
        });
    Element flame = kept.stream().findFirst().orElseThrow(Flam3Files::noFlame);
    Findings findings = new Findings();
    PaletteLibrary.installed().spellOut(flame, findings);
    return Stream.concat(Stream.of(flame), flame.children("layer").stream())
        .flatMap(owner -> Palettes.read(owner).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    findings.hasUnsupported()
                        ? "Its flame has " + findings.listUnsupported() + "."
                        : "Its flame lists no colours."));
  }

  private static InputException noFlame() {
    return new InputException("There is no <flame> in it, so it is not a flame file.");
  }

  /** A number comes before a name that looks like it, and a name's own case before any other. */
  private static int choose(List<String> names, String choice) {
    if (choice.matches("[0-9]{1,9}")) {
      int number = Integer.parseInt(choice);
      if (number >= 1 && number <= names.size()) {
        return number - 1;
      }
    }
    return IntStream.concat(
            IntStream.range(0, names.size()).filter(i -> names.get(i).equals(choice)),
            IntStream.range(0, names.size())
                .filter(i -> names.get(i).strip().equalsIgnoreCase(choice)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no flame "
                        + Quoted.of(choice)
                        + ". It holds: "
                        + listed(names)
                        + "."));
  }

  private static String listed(List<String> names) {
    return Findings.listed(
        IntStream.range(0, names.size())
            .mapToObj(i -> (i + 1) + (names.get(i).isBlank() ? "" : " " + Quoted.of(names.get(i))))
            .toList(),
        ", ");
  }
}
