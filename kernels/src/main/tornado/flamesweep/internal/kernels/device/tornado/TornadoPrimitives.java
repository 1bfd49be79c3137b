package flamesweep.internal.kernels.device.tornado;

import flamesweep.internal.kernels.math.PortableMath;
import flamesweep.internal.kernels.math.Primitives;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The primitives as calls that TornadoVM's compiler knows. */
public final class TornadoPrimitives extends Primitives {
  private static final KernelContext ATOMICS = new KernelContext();

  public TornadoPrimitives() {}

  @Override
  public float sqrt(float x) {
    return TornadoMath.sqrt(x);
  }

  @Override
  public float log(float x) {
    return PortableMath.log(x);
  }

  @Override
  public float exp(float x) {
    return PortableMath.exp(x);
  }

  @Override
  public Object newSums(int length) {
    return new LongArray(length);
  }

  @Override
  public void add(Object sums, int index, long value) {
    ATOMICS.atomicAdd((LongArray) sums, index, value);
  }

  @Override
  public long get(Object sums, int index) {
    return ((LongArray) sums).get(index);
  }

  @Override
  public void clear(Object sums, int index) {
    ((LongArray) sums).set(index, 0L);
  }
}
