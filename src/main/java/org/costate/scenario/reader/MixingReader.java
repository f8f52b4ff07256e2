package org.costate.scenario.reader;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.input.Attachments;
import org.costate.input.EdgeList;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.model.Transition;
import org.costate.model.declared.Declaration;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.costate.scenario.Network;
import org.costate.scenario.Observation;
import org.costate.scenario.Scenario;

/** Reads who meets whom, and who knows what. */
record MixingReader(SettingsReader in, Attachments attachments, int size, Consumer<String> note) {
  private static final double MAX_TIE_ENDS = 2e9;
  private static final double MAX_MEASUREMENTS = 1e7;

  Optional<Network> network() {
    if (!in.has("network")) {
      return Optional.empty();
    }
    Network.Type type = in.get(Keys.NETWORK_TYPE);
    Optional<Network> network =
        !in.isSound(Keys.NETWORK_TYPE)
            ? Optional.empty()
            : type == Network.Type.FILE ? listed() : Optional.of(generated(type));
    in.refuseUnread(
        "network",
        in.isSound(Keys.NETWORK_TYPE)
            ? "a " + Names.of(type) + " network has no such key. Remove it."
            : "needs a valid network.type.");
    return network;
  }

  private Network generated(Network.Type type) {
    double degree = in.get(Keys.MEAN_DEGREE);
    String needed =
        switch (type) {
          case LATTICE ->
              (degree == 4 || degree == 6 || degree == 8) && size >= 16
                  ? ""
                  : "4, 6 or 8, with at least 16 agents";
          case SMALL_WORLD, SCALE_FREE ->
              degree % 2 == 0 && degree < size ? "" : "an even whole number below population.size";
          case REGULAR ->
              degree % 1 == 0 && degree * size % 2 == 0 && degree <= size / 2.0
                  ? ""
                  : "a whole number up to half of population.size, and even if that is odd";
          default -> degree <= size - 1 ? "" : "below population.size";
        };
    if (in.isSound(Keys.SIZE) && !needed.isEmpty()) {
      in.refuse(Keys.MEAN_DEGREE, "must be " + needed + " in a " + Names.of(type) + " network.");
    } else if (degree * size > MAX_TIE_ENDS) {
      in.refuse(
          Keys.MEAN_DEGREE,
          "times population.size must be at most " + Numbers.plain(MAX_TIE_ENDS) + ".");
    }
    return new Network.Generated(
        type, degree, type == Network.Type.SMALL_WORLD ? in.get(Keys.REWIRING, 0.1) : 0);
  }

  private Optional<Network> listed() {
    String path = in.get(Keys.NETWORK_PATH);
    in.record(Keys.NETWORK_PATH, Network.Listed.COPY);
    List<Node> items =
        in.has(Keys.COLUMNS) ? ((Node.Items) in.get(Keys.COLUMNS)).items() : List.of();
    List<String> columns =
        items.stream().filter(Node.Scalar.class::isInstance).map(Form::text).distinct().toList();
    if (in.has(Keys.COLUMNS) && (columns.size() != 2 || items.size() != 2)) {
      in.refuse(
          Keys.COLUMNS, "must be two different names or positions, as in [from, to] or [2, 3].");
    }
    Optional<Boolean> header =
        in.has(Keys.HEADER) ? Optional.of(in.get(Keys.HEADER)) : Optional.empty();
    if (!in.isSound(Keys.NETWORK_PATH, Keys.COLUMNS)) {
      return Optional.empty();
    }
    try {
      Attachments.File file =
          attachments.read(
              path,
              any -> note.accept("The network file is not UTF-8, and was read as Windows-1252."));
      EdgeList.Edges edges = file.network(columns, header, note);
      Network.Listed listed =
          new Network.Listed(edges.names(), edges.ends(), Map.of(Network.Listed.COPY, file));
      if (listed.names().size() != size) {
        in.refuse(
            Keys.SIZE,
            "must be the number of nodes in "
                + file.name()
                + ", which is "
                + listed.names().size()
                + ".");
      }
      return Optional.of(listed);
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException e) {
      in.refuse(Keys.NETWORK_PATH, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Only an aggregate knows who meets whom. */
  void check(Declaration model, Observation observation, Scenario.Engine engine) {
    if (in.has("network") && engine == Scenario.Engine.STEPPED) {
      in.refuse(
          Keys.ENGINE,
          "a declared model runs on a network in the exact engine only. Remove this key.");
    }
    if (observation.scope() == Observation.Scope.NEIGHBORS) {
      in.refuse(
          Keys.SCOPE,
          "a declared model's agents choose by the shares of the whole population. Remove this key.");
    }
    boolean meets =
        model.structure().transitions().stream()
            .filter(Transition::isInfection)
            .flatMap(
                move -> model.transitions().get(move.index()).rate().formula().names().stream())
            .anyMatch(name -> model.aggregates().containsKey(name.name()));
    if (!meets && (in.has("network") || in.has(Keys.CONTACTS))) {
      note.accept(
          (in.has("network") ? "The network" : Keys.CONTACTS.path())
              + " has no effect on infections, whose rates use no aggregate: a state's name is its share of the whole population. Declare aggregates: {met: {I: 1}}, and write met in the rate.");
    }
  }

  Observation observation(double horizon, boolean inPeriods) {
    if (!in.has("observation")) {
      return Observation.PERFECT;
    }
    Observation.Scope scope = in.get(Keys.SCOPE, Observation.Scope.GLOBAL);
    double delay = in.get(Keys.DELAY, 0.0);
    int sampleSize = in.has(Keys.SAMPLE_SIZE) ? in.get(Keys.SAMPLE_SIZE).intValue() : 0;
    double interval =
        in.get(
            Keys.INTERVAL,
            delay > 0 && !inPeriods ? delay / 20 : delay > 0 || sampleSize > 0 ? 1.0 : 0.0);
    if (inPeriods && (interval % 1 != 0 || delay % 1 != 0)) {
      in.refuse(
          delay % 1 != 0 ? Keys.DELAY : Keys.INTERVAL,
          "must be a whole number of periods in the contacts model.");
    }
    if (delay > horizon) {
      in.refuse(
          Keys.DELAY,
          "is longer than simulation.horizon, so no news would arrive. Shorten it or lengthen the run.");
    }
    if (interval == 0 && (delay > 0 || sampleSize > 0)) {
      in.refuse(Keys.INTERVAL, "must be above 0 for news that is late or from a sample.");
    } else if (interval > 0 && horizon / interval > MAX_MEASUREMENTS) {
      in.refuse(
          Keys.INTERVAL,
          "gives more than "
              + Numbers.plain(MAX_MEASUREMENTS)
              + " measurements. Use a longer one.");
    }
    if (sampleSize > size && in.isSound(Keys.SIZE)) {
      in.refuse(Keys.SAMPLE_SIZE, "must be at most population.size, which is " + size + ".");
    }
    if (scope == Observation.Scope.NEIGHBORS && (!in.has("network") || interval > 0)) {
      in.refuse(
          Keys.SCOPE,
          interval > 0
              ? "agents see their neighbors directly; published news is about the whole population. Keep one of the two."
              : "without a network there are no neighbors. Add a network section.");
    }
    return new Observation(scope, interval, delay, sampleSize);
  }
}
