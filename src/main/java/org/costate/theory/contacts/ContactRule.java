package org.costate.theory.contacts;

/** How many contacts an agent who thinks itself at risk chooses. Safe to share among threads. */
@FunctionalInterface
public interface ContactRule {
  double contacts(int period, Shares observed);
}
