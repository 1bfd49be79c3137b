/**
 * The kernels: what one thread of a launch does. They are plain Java, which every build tests on
 * the JVM, within the subset that TornadoVM 5.2 compiles correctly:
 *
 * <ul>
 *   <li>no doubles, objects or static tables, and no cast from float to long;
 *   <li>no {@code >>>}, and no division of a negative int;
 *   <li>floats are compared with {@code <} and {@code >} alone: the others are true for NaN;
 *   <li>no loop variable is copied to another, and no loop is left by {@code return};
 *   <li>a loop's condition has no branch in it, which would make the loop endless;
 *   <li>a private array starts with anything in it;
 *   <li>no array's length is read, since it would be compiled in.
 * </ul>
 *
 * <p>Methods are flat and take many arrays for the same reason.
 */
@NullMarked
package flamesweep.internal.kernels.device.code;

import org.jspecify.annotations.NullMarked;
