package flamesweep.internal.render.scene;

import java.util.Locale;

/** A way of turning a scene into a picture. */
public enum Style {
  /** The scene's own look: for a flame, the logarithm of its density. */
  STANDARD,
  /**
   * In greys: the sum of an optimizer's updates, with the pixels that points hit as its gradient.
   */
  PIXEL_OPTIMIZER;

  /**
   * The scene as this style draws it.
   *
   * @throws InputException if the style does not suit the scene
   */
  public Scene apply(Scene scene) {
    return switch (this) {
      case STANDARD -> scene;
      case PIXEL_OPTIMIZER -> PixelOptimizerScene.of(scene);
    };
  }

  /** As the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
