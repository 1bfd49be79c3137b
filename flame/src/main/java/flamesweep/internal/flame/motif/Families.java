package flamesweep.internal.flame.motif;

import static flamesweep.internal.flame.Variation.BLUR;
import static flamesweep.internal.flame.Variation.BUBBLE;
import static flamesweep.internal.flame.Variation.CYLINDER;
import static flamesweep.internal.flame.Variation.DIAMOND;
import static flamesweep.internal.flame.Variation.EX;
import static flamesweep.internal.flame.Variation.EXPONENTIAL;
import static flamesweep.internal.flame.Variation.EYEFISH;
import static flamesweep.internal.flame.Variation.GAUSSIAN_BLUR;
import static flamesweep.internal.flame.Variation.HEART;
import static flamesweep.internal.flame.Variation.HORSESHOE;
import static flamesweep.internal.flame.Variation.LINEAR;
import static flamesweep.internal.flame.Variation.PDJ;
import static flamesweep.internal.flame.Variation.SINUSOIDAL;
import static flamesweep.internal.flame.Variation.SQUARE;
import static flamesweep.internal.flame.Variation.SWIRL;

import flamesweep.internal.flame.Variation;

/**
 * The generators of each built-in motif. One that shrinks little has most of the weight, so a shape
 * repeats many times over and the density has a wide range, which is what glows.
 */
final class Families {
  private Families() {}

  static void vortex(Recipe r) {
    r.add(1, 1, 0.15).near(0.8, 0.91, 0.75, -34, -0.41, -0.26).bent(EYEFISH, 0.26);
    r.add(r.between(0.14, 0.2), 0, 0.8).near(2, 0.88, 0.57, -29, -0.58, 0.69).bent(HEART, 0.89);
  }

  static void silk(Recipe r) {
    r.add(0.03, 0, 1).with(SQUARE, 1).post(r.between(2.8, 3.6), 0, 0, 0, 0);
    r.then().pre(1, 1, r.between(0, 40), 0, r.between(0.3, 0.6)).with(SWIRL, 1);
    r.add(1, 1, 0.04).pre(0.995, 0.995, r.between(1.2, 2.5), 0.01, 0).with(LINEAR, 0.98);
    r.with(PDJ, 0.03, r.between(1.5, 3), r.between(1.5, 3), r.between(-3, -1.5), r.between(1.5, 3));
    r.add(0.016, 0, 0.8).linear(0.7, 0.7, r.anyAngle(), r.between(-0.5, 0.5), r.between(-0.5, 0.5));
  }

  static void lightning(Recipe r) {
    r.add(1, 1, 0.25).near(0.4, 0.88, 0.78, -119, 0.59, 0.25).bent(HEART, 0.07);
    r.add(r.between(0.17, 0.24), 0, 0.7).near(2, 1.19, 0.45, 85, 0.01, -0.14).bent(EYEFISH, 0.3);
  }

  static void feather(Recipe r) {
    double shrink = r.between(0.945, 0.96);
    double barb = r.between(24, 42);
    r.add(1, 1, 0.07).linear(shrink, shrink, r.between(2.4, 4.2), 0.08, 0);
    r.add(0.018, 0, 0.9).linear(0.5, 0.13, barb, 0, 0);
    r.add(0.018, 0.1, 0.9).linear(0.5, -0.13, -barb, 0, 0);
    r.add(0.008, 1, 1).with(SQUARE, 1).post(0.1, 0.004, 0, 0.03, 0);
  }

  static void fire(Recipe r) {
    r.add(0.12, 1, 1).with(GAUSSIAN_BLUR, 1).post(0.6, 0.08, 0, 0.7, 0);
    r.add(1, 0, 0.22).pre(0.95, 0.7, r.between(-5, 5), 0.3, 0).with(LINEAR, 0.9);
    r.with(PDJ, r.between(0.13, 0.19), 0, 0, r.between(2.8, 4.2), 0).post(1, 1, 0, 0.16, 0.16);
    r.add(0.2, 0.8, 0.5).linear(0.75, 0.5, r.between(15, 30), 0, 0);
    r.add(0.2, 0.8, 0.5).linear(0.6, -0.5, -r.between(15, 30), 0, 0);
  }

  static void comet(Recipe r) {
    r.add(1, 1, 0.3).near(0.8, 0.84, 0.98, -10, 0.22, 0.24).bent(DIAMOND, 0.35);
    r.add(0.4, 0, 0.7).near(2, 0.44, 0.4, -43, -0.07, -0.03).bent(EYEFISH, 0.57);
    r.add(0.18, 0.4, 0.7).near(2, 1.39, 1, -100, -0.78, -0.7).bent(HEART, 0.98);
  }

  static void stars(Recipe r) {
    double shrink = r.between(0.88, 0.95);
    r.add(0.3, 1, 1).with(GAUSSIAN_BLUR, 1).post(1, 0.01, 0, 0, 0);
    r.glow(0.25, 0.6, 0, 0);
    r.add(2, 0, 0.15).linear(shrink, shrink, 180.0 / r.whole(2, 5) + r.between(-2, 2), 0, 0);
    r.add(0.2, 0, 0.7).linear(0.4, 0.4, r.anyAngle(), r.between(0.6, 0.9), 0);
  }

  static void julian(Recipe r) {
    r.glow(0.25, r.between(0.2, 0.28), 0, 0);
    r.add(1, 0.3, 0.4).pre(1, 1, r.anyAngle(), r.between(0.1, 0.3), 0);
    r.with(Variation.JULIAN, r.between(0.45, 0.55), 2, -1);
    r.add(0.7, 0, 0.7).with(Variation.JULIAN, r.between(0.7, 0.8), r.whole(4, 9), -1);
    r.add(0.4, 1, 0.7).with(Variation.JULIAN, r.between(0.26, 0.34), r.whole(10, 18), -1);
  }

  static void spiral(Recipe r) {
    double shrink = r.between(0.92, 0.95);
    double bud = r.between(0.34, 0.42);
    r.add(1, 1, 0.08).linear(shrink, shrink, (1 - shrink) * r.between(270, 370), 0, 0);
    r.add((1 - shrink) * 0.75, 0, 0.9).linear(bud, bud, r.anyAngle(), 1, 0);
    r.glow(0.005, 0.25, 1, 0);
  }

  static void veil(Recipe r) {
    r.add(1, 1, 0.3).near(1.5, 0.77, 0.77, 129, 0.67, 0.33).bent(BUBBLE, 0.18);
    r.add(0.2, 0, 0.7).near(2, 1.3, 0.9, -131, 0.46, 0.37).bent(EXPONENTIAL, 0.37);
    r.add(0.36, 0.2, 0.7).near(2, 1.03, 0.88, 49, -0.16, -0.64).bent(EX, 0.64);
  }

  static void shell(Recipe r) {
    r.add(1, 1, 0.15).near(0.8, 0.98, 0.88, 27, 0.17, -0.46).bent(CYLINDER, 0.26);
    r.add(0.16, 0, 0.9).near(1.5, 1.14, 0.85, -71, 0.41, 0.73).bent(Variation.SPIRAL, 0.75);
    r.add(0.08, 0.2, 0.7).near(2, 0.55, 0.62, -59, 0.11, -0.62).bent(SWIRL, 0.34);
  }

  static void bubbles(Recipe r) {
    double large = r.between(0.62, 0.72);
    double small = r.between(0.3, 0.42);
    double where = r.between(2, 4);
    r.add(0.55, 0, 1).with(BLUR, 3);
    r.then().pre(1, 1, 0, r.between(1, 2), 0).with(BUBBLE, 1);
    r.add(0.6, 1, 0.35).linear(large, large, r.between(70, 140), r.between(0.7, 1), 0);
    r.add(0.2, 0.7, 0.5)
        .linear(small, small, r.anyAngle(), StrictMath.cos(where), StrictMath.sin(where));
    r.glow(0.09, 0.35, 0.3, 0.4);
  }

  static void fern(Recipe r) {
    double shrink = r.between(0.86, 0.9);
    double leaf = r.between(48, 70);
    r.add(1, 1, 0.18).linear(shrink, shrink, r.between(10, 19), 0.25, 0);
    r.add(0.075, 0, 0.8).linear(0.38, 0.3, leaf, 0.05, 0);
    r.add(0.075, 0, 0.8).linear(0.34, -0.28, -leaf, 0.17, 0);
    r.add(0.025, 1, 1).with(SQUARE, 1).post(0.25, 0.004, 0, 0.125, 0);
    r.glow(0.012, 0.5, 0.5, 0);
  }

  static void galaxy(Recipe r) {
    double shrink = r.between(0.9, 0.93);
    r.add(1, 1, 0.1).linear(shrink, shrink, 360.0 / r.whole(2, 3) + r.between(10, 15), 0, 0);
    r.add(0.075, 0, 0.9).pre(1.4, 1.4, r.anyAngle(), r.between(0.1, 0.4), 0).with(SWIRL, 0.35);
    r.post(1.6, 0.7, r.between(105, 125), 1, 0);
    r.glow(0.008, 0.8, 0, 0);
  }

  static void orbits(Recipe r) {
    double shrink = r.between(0.9, 0.94);
    r.add(0.05, 0, 1).ring(0.006).post(1, r.between(0.6, 0.9), 0, 0, 0);
    r.add(1, 1, 0.12).linear(shrink, shrink, r.between(8, 25), r.between(0.04, 0.07), 0);
    r.add(0.02, 0.3, 0.7).linear(0.3, 0.3, r.anyAngle(), -1, 0);
    r.glow(0.015, 0.6, 0, 0);
  }

  static void smoke(Recipe r) {
    r.add(1, 1, 0.3).near(1, 1.03, 0.78, -120, 0.72, -0.12).bent(DIAMOND, 0.26);
    r.add(0.16, 0, 0.7).near(2, 1.3, 0.36, 42, 0.45, -0.24).bent(HORSESHOE, 0.38);
    r.add(0.25, 0.2, 0.7).near(2, 1.09, 0.44, -109, 0.16, 0.01).bent(EXPONENTIAL, 0.89);
  }

  static void glass(Recipe r) {
    double shrink = r.between(0.68, 0.78);
    r.add(0.4, 0, 1).with(SQUARE, 1).post(3.6, 3.6, 0, 0, 0);
    r.then().with(SINUSOIDAL, 1).post(1, r.between(0.6, 1), 0, 0, 0);
    r.add(1, 1, 0.3).linear(shrink, shrink, 90, r.between(0.1, 0.3), r.between(0.1, 0.3));
    r.add(0.09, 0.5, 0.6).linear(0.4, 0.4, 0, r.between(0.8, 1.1), -0.8);
    r.add(0.06, 0.5, 0.6).linear(0.3, 0.3, 0, -1, r.between(-0.8, 0.8));
    r.glow(0.08, 0.2, 0, 0);
  }

  static void lace(Recipe r) {
    int loops = r.whole(6, 11);
    double shrink = r.between(0.6, 0.72);
    r.add(0.35, 0.3, 1).ring(0.012).post(r.between(0.45, 0.6), r.between(1.2, 1.8), 0, 0.6, 0);
    r.then().with(Variation.JULIAN, 1, loops, loops * 0.45);
    r.add(0.6, 1, 0.5).linear(shrink, shrink, 180.0 / loops, 0, 0);
    r.add(0.1, 0, 0.7)
        .pre(0.62, 0.62, 0, 1, 0)
        .with(Variation.JULIAN, r.between(1.1, 1.25), loops, 2);
    r.glow(0.07, 0.4, 0, 0);
  }
}
