package org.costate.papers.contacts;

/** How any agent, whatever its traits, chooses its contacts in one era. */
@FunctionalInterface
public interface ContactBehavior {
  ContactRule rule(Contacts own);
}
