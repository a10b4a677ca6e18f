package org.weftsim.model;

/**
 * Student's t for a few degrees of freedom. Events may ask for an interval, so this is woven with
 * the model and gives the same bits on every processor, which a library would not promise.
 */
final class StudentT {
  private static final int HALVINGS = 60;

  private StudentT() {}

  /** Returns the t that a share of the distribution lies within, on both sides of 0 together. */
  static double within(double share, int freedom) {
    double low = 0;
    double high = Math.PI / 2;
    for (int i = 0; i < HALVINGS; i++) {
      double angle = (low + high) / 2;
      if (shareWithin(angle, freedom) < share) {
        low = angle;
      } else {
        high = angle;
      }
    }
    return Math.sqrt(freedom) * StrictMath.tan(low);
  }

  /** With t as the root of the freedom times an angle's tangent, the integral is a finite sum. */
  private static double shareWithin(double angle, int freedom) {
    double cosine = StrictMath.cos(angle);
    boolean odd = freedom % 2 == 1;
    double term = odd ? cosine : 1;
    double sum = 0;
    for (int power = odd ? 1 : 0; power < freedom - 1; power += 2) {
      sum += term;
      term *= cosine * cosine * (power + 1) / (power + 2);
    }
    sum *= StrictMath.sin(angle);
    return odd ? (angle + sum) * 2 / Math.PI : sum;
  }
}
