package org.costate.input.keys;

/** How a range, a prior or an axis is spaced. */
public enum Spacing {
  LINEAR,
  LOG
}
