package org.costate.declared.solver;

import org.costate.declared.model.Division;

/**
 * An equilibrium in which like agents follow different strategies. Its path is that of the divided
 * economy.
 */
public record Mixture(Division division, Search.Candidate equilibrium) {}
