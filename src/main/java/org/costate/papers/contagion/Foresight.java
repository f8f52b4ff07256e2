package org.costate.papers.contagion;

import java.util.List;
import org.costate.core.model.Exploitability;

/**
 * What agents who differ do when they anticipate one path.
 *
 * @param stages their rules from each renewal of their plans on
 * @param exploitability it has converged only if the path that comes about is the one expected
 * @param replaced whether the accurate search overruled the rough plan, which a checkpoint of
 *     format 1 may have followed
 */
public record Foresight<E, R>(
    List<ClassRules<E, R>> stages, Exploitability exploitability, boolean replaced) {}
