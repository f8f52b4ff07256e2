package org.costate.theory.contacts;

import org.costate.model.contacts.Contacts;

/** How any agent, whatever its traits, chooses its contacts in one era. */
@FunctionalInterface
public interface ContactBehavior {
  ContactRule rule(Contacts own);
}
