package org.costate.simulation;

/**
 * What has accrued so far.
 *
 * @param welfare discounted, per head
 * @param outlay discounted public spending per head
 * @param peak the most infected at one time
 * @param extinctionTime not a number while someone is infected
 */
public record Totals(
    double welfare,
    double outlay,
    long transitions,
    long infections,
    int peak,
    double extinctionTime) {}
