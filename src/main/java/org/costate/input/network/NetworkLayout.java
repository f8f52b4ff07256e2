package org.costate.input.network;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.costate.input.Spelling;

/**
 * What the user has said about a network file.
 *
 * @param columns two names or positions from 1, or none
 * @param weight the name or position of the weights, {@link #COUNT} or {@link #NONE}
 */
public record NetworkLayout(
    Optional<NetworkFormat> format,
    List<String> columns,
    Optional<Boolean> header,
    Optional<String> weight) {
  /** Each row weighs 1, so that a tie weighs as much as it is repeated. */
  public static final String COUNT = "count";

  /** No column is a weight, so that a 0 is a tie too. */
  public static final String NONE = "none";

  /** Whether ties keep their weights. */
  boolean weighs() {
    return weight.isPresent() && !ignoresZeros();
  }

  boolean ignoresZeros() {
    return weight.filter(NONE::equalsIgnoreCase).isPresent();
  }

  boolean counts() {
    return weight.filter(COUNT::equalsIgnoreCase).isPresent();
  }

  /** The attribute that holds the weights, or whose 0 means no tie. */
  boolean isWeight(String attribute) {
    return (weighs() && !counts())
        ? Spelling.plain(attribute).equals(Spelling.plain(weight.orElseThrow()))
        : Set.of("weight", "value").contains(Spelling.plain(attribute));
  }
}
