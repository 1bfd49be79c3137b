package flamesweep.internal.kernels.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PortableMathTest {
  @Test
  void logHasTheBitsOfFloatMathForNormalNumbers() {
    for (int bits = Float.floatToIntBits(Float.MIN_NORMAL); bits < 0x7f800000; bits += 40_961) {
      float x = Float.intBitsToFloat(bits);
      assertThat(PortableMath.log(x)).isEqualTo(FloatMath.log(x));
    }
    assertThat(PortableMath.log(0)).isCloseTo(FloatMath.log(0), within(1f));
  }

  @Test
  void expHasTheBitsOfFloatMath() {
    for (float x = -100; x < 100; x += 0.0137f) {
      assertThat(PortableMath.exp(x)).isEqualTo(FloatMath.exp(x));
    }
  }
}
