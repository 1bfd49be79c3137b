package flamesweep.internal.render.scene;

import flamesweep.internal.common.InputException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The kinds of file that a scene may be written to. */
public enum ExportFormat {
  JSON("flame.json", "application/json", "", ".json"),
  FLAM3(
      "flam3.flame",
      "application/xml",
      "Only a flame can be written as a .flame file, and this is not one.",
      ".flame",
      ".flam3"),
  SVG(
      "curve.svg",
      "image/svg+xml",
      "Only a curve can be written as SVG: a flame has no lines. For a picture, use 'flamesweep render'.",
      ".svg");

  private final String usualName;
  private final String mediaType;
  private final String refusal;
  private final String endings;

  ExportFormat(String usualName, String mediaType, String refusal, String... endings) {
    this.usualName = usualName;
    this.mediaType = mediaType;
    this.refusal = refusal;
    this.endings = String.join(" ", endings);
  }

  /** By the endings of files' names, in lower case. */
  public static SortedMap<String, ExportFormat> byEnding() {
    SortedMap<String, ExportFormat> formats = new TreeMap<>();
    for (ExportFormat format : values()) {
      Stream.of(format.endings.split(" ", -1)).forEach(ending -> formats.put(ending, format));
    }
    return formats;
  }

  /** What a download is called. */
  public String usualName() {
    return usualName;
  }

  public String mediaType() {
    return mediaType;
  }

  /**
   * The text of the scene's file of this kind.
   *
   * @throws InputException if it has no such form
   */
  public String write(Scene scene, Watcher watcher) {
    Exporter exporter = scene.exporters().get(this);
    if (exporter == null) {
      throw new InputException(refusal);
    }
    return exporter.text().apply(watcher).strip() + "\n";
  }
}
