package org.costate.model;

/** The parameters of one of the models. */
public interface Economy {}
