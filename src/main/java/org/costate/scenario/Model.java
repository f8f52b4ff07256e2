package org.costate.scenario;

/** The economies that a scenario can describe. */
public enum Model {
  SIS
}
