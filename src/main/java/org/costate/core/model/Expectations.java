package org.costate.core.model;

/** What agents believe about the future of the epidemic. */
public enum Expectations {
  /** The observed prevalence will last. */
  STATIC,
  /** Perfect foresight; of two equilibrium paths, the one that ends lower. */
  OPTIMISTIC,
  /** Perfect foresight; of two equilibrium paths, the one that ends higher. */
  PESSIMISTIC,
  /**
   * Perfect foresight in a declared model, with a warning if there is more than one equilibrium.
   */
  FORESIGHT
}
