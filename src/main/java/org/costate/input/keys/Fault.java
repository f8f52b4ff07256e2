package org.costate.input.keys;

import java.util.Comparator;
import java.util.List;
import org.costate.input.Location;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/** One thing wrong with the input. */
public record Fault(Location place, String key, String problem) {
  public static InputException all(List<Fault> faults) {
    Comparator<Fault> byPlace =
        Comparator.comparing((Fault fault) -> fault.place.source().startsWith("--"))
            .thenComparing(fault -> fault.place.line());
    return new InputException(
        faults.stream().sorted(byPlace).map(Fault::toString).distinct().toList());
  }

  @Override
  public String toString() {
    return place + ": " + (key.isEmpty() ? "" : Spelling.shorten(key) + ": ") + problem;
  }
}
