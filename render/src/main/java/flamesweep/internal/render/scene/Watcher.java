package flamesweep.internal.render.scene;

/** Follows a render, and can stop it. It is called often, and from any thread. */
public interface Watcher {
  Watcher NONE = new Watcher() {};

  /**
   * Tells how far the work is.
   *
   * @param fraction from 0 to 1
   * @param samples drawn by this process so far; every strip draws them all again
   */
  default void progress(double fraction, long samples) {}

  /** Once true, it stays true. */
  default boolean cancelled() {
    return false;
  }

  /** Something that the user should be told. */
  default void note(String message) {}
}
