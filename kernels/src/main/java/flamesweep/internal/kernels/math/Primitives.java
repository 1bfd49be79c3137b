package flamesweep.internal.kernels.math;

/**
 * All that kernels need of TornadoVM, in plain Java. In a JVM that has TornadoVM, a subclass from
 * the binding takes its place; that one gives the same results on the JVM, and compiles for a GPU.
 */
public class Primitives {
  private static final String TORNADO =
      "flamesweep.internal.kernels.device.tornado.TornadoPrimitives";

  /** A constant, so that a compiler sees through every call. */
  public static final Primitives ACTIVE = find();

  protected Primitives() {}

  private static Primitives find() {
    if (ModuleLayer.boot().findModule("tornado.api").isEmpty()) {
      return new Primitives();
    }
    try {
      return Class.forName(TORNADO).asSubclass(Primitives.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      // Whoever asks for a device is told that the binding is missing.
      return new Primitives();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load " + TORNADO, e);
    }
  }

  public float sqrt(float x) {
    return (float) Math.sqrt(x);
  }

  public float log(float x) {
    return FloatMath.log(x);
  }

  public float exp(float x) {
    return FloatMath.exp(x);
  }

  /** An array of 64-bit zeros, of the type that the other methods take. */
  public Object newSums(int length) {
    return new long[length];
  }

  /** Atomic on a device. On the JVM, a kernel's threads run one after another. */
  public void add(Object sums, int index, long value) {
    ((long[]) sums)[index] += value;
  }

  public long get(Object sums, int index) {
    return ((long[]) sums)[index];
  }

  public void clear(Object sums, int index) {
    ((long[]) sums)[index] = 0;
  }
}
