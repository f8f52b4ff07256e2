package org.costate.papers.contagion;

import java.util.List;

/**
 * The classes of a mean field from {@code time} on.
 *
 * @param classes the economy of each
 * @param rules tells how an agent with any such economy acts
 */
public record ClassRules<E, R>(double time, List<E> classes, R rules) {}
