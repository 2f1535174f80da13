package org.rafda.api;

/** A filter or a fit lost the observations, or left the finite numbers. It yields no model. */
public final class DivergenceException extends RuntimeException {
  /**
   * Creates the error.
   *
   * @param step the step or iteration at which it was noticed, from 1
   * @param symptom what was seen
   * @param remedy the change of settings most likely to help
   */
  public DivergenceException(long step, String symptom, String remedy) {
    super("diverged at step " + step + ": " + symptom + "; " + remedy);
  }
}
