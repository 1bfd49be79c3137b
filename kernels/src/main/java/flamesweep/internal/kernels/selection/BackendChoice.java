package flamesweep.internal.kernels.selection;

/** What {@code --backend} asks for. */
public enum BackendChoice {
  AUTO,
  CPU,
  TORNADO
}
