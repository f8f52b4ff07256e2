package org.costate.declared.solver;

/** Whose conditions a path has to meet. */
public enum Viewpoint {
  /** Agents who expect what they see to last. */
  STATIC,
  /** Agents who foresee the path, and take it as given. */
  FORESIGHT,
  /** One who chooses for all, and counts the effects on others. */
  PLANNER
}
