package flamesweep.internal.render.scene;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.flame.flam3.Flam3Files;
import java.util.List;

/** Opens the text of a flame file, of whichever kind. */
public final class Scenes {
  private Scenes() {}

  /** Opens the file's first or only scene. */
  public static Scene open(String text) {
    return open(SceneSource.of(text));
  }

  /**
   * Opens a scene.
   *
   * @throws InputException if the text is not a flame file, or lacks the flame that is asked for
   */
  public static Scene open(SceneSource source) {
    if (Flam3Files.accepts(source.text())) {
      Flam3Files.Opened file =
          Flam3Files.open(source.text(), source.flame(), source.ignoreUnsupported());
      return new FlameScene(
          new SceneSource(file.text(), null, source.ignoreUnsupported()),
          file.flame(),
          file.notes());
    }
    String choice = source.flame();
    if (choice != null && !choice.equals("1")) {
      throw new InputException(
          "There is no flame " + Quoted.of(choice) + ": it holds only one. Leave out --flame.");
    }
    return CurveJson.isCurve(source.text())
        ? new CurveScene(source, CurveJson.read(source.text()))
        : new FlameScene(source, FlameJson.read(source.text()), List.of());
  }
}
