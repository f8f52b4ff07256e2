package org.costate.core.reader;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/** Reads the state that a run continues from, and checks that it fits the population. */
public record SavedStateReader(SettingsReader in, Attachments attachments, Consumer<String> note) {
  /** Whether a key says who the agents are or how they start, which a saved state settles. */
  public static boolean fixes(String path) {
    return Stream.of("population", "network").anyMatch(section -> KeyPath.isWithin(path, section))
        && !KeyPath.isWithin(path, Keys.CONTACTS.path());
  }

  Scenario.Population read(Scenario.Population fresh, Environment environment, Model model) {
    if (!in.has(Keys.SAVED)) {
      return fresh;
    }
    String path = in.get(Keys.SAVED);
    in.record(Keys.SAVED, SavedState.COPY);
    if (in.faultCount() > 0) {
      return fresh;
    }
    try {
      Attachments.File file = attachments.read(path, any -> {});
      SavedState saved =
          SavedState.parse(file.text())
              .orElseThrow(
                  () ->
                      new InputException(
                          file.name()
                              + " is damaged, or is no saved state. Use the "
                              + SavedState.COPY
                              + " that \"costate run FILE.checkpoint\" writes."));
      Scenario.Population start = continued(fresh, saved, file);
      if (saved.agents().length == 0 && environment.tellsAgentsApart(model)) {
        throw new InputException(
            "the saved state has counts alone, and these agents differ in their ties or traits. Give them those before the run is saved.");
      }
      note.accept(
          "This run continues a saved one from its time "
              + Numbers.plain(saved.time())
              + ". Times and welfare count from that moment, and the saved state replaces the initial shares.");
      if (!model.has(Model.Feature.GROUP_COMPARTMENTS)
          && !environment.heterogeneity().equals(Heterogeneity.NONE)) {
        note.accept(
            "The agents continue as they were, but the mean field starts with every group and trait at the prevalence of the whole. It is off until they have drawn apart again.");
      }
      if (environment.observation().isPublished()) {
        note.accept(
            "The agents still hear the news that was on its way, but the mean field starts from fresh news.");
      }
      return start;
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException e) {
      in.refuse(Keys.SAVED, String.valueOf(e.getMessage()));
      return fresh;
    }
  }

  /** Each kind keeps its share in the mean field, and divides it as its agents do. */
  private static Scenario.Population continued(
      Scenario.Population fresh, SavedState saved, Attachments.File file) {
    Compartments compartments = fresh.compartments();
    if (!compartments.split().states().stream()
        .map(State::name)
        .toList()
        .equals(List.copyOf(saved.counts().keySet()))) {
      throw new InputException(
          "the saved run had other states, stages or groups. Keep those as they were.");
    }
    int[] counts = saved.splitCounts();
    int[] sizes = new int[compartments.kinds()];
    IntStream.range(0, counts.length)
        .forEach(part -> sizes[compartments.kindOf(part)] += counts[part]);
    if (!Arrays.equals(sizes, fresh.kindSizes())) {
      throw new InputException(
          "the saved run had "
              + Arrays.stream(sizes).sum()
              + " agents"
              + (sizes.length > 1 ? ", in groups of their own sizes" : "")
              + ". Keep the population as it was.");
    }
    double[] split =
        IntStream.range(0, counts.length)
            .mapToDouble(
                part ->
                    counts[part] == 0
                        ? 0
                        : compartments.share(compartments.kindOf(part))
                            * counts[part]
                            / sizes[compartments.kindOf(part)])
            .toArray();
    return new Scenario.Population(
        fresh.size(),
        compartments,
        split,
        new int[0],
        Optional.of(new Scenario.Saved(saved, file)));
  }
}
