package org.costate.declared.reader;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Heterogeneity;
import org.costate.core.scenario.OwnKeys;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Definitions;
import org.costate.declared.model.InitialShares;
import org.costate.declared.model.Strata;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.Lazy;

/**
 * Reads the kinds of agent of a declared model: each class of each group is the model with
 * parameters of its own.
 */
final class StrataReader {
  private static final int MOST_COMPARTMENTS = 600;

  private record Kind(
      String name,
      int group,
      double share,
      List<Node.Entry> set,
      List<Heterogeneity.Label> labels) {}

  private final SettingsReader in;
  private final List<GroupsReader.Written> groups;
  private final double[][] contacts;
  private final OwnKeys ownKeys;
  private final List<Kind> kinds;

  StrataReader(SettingsReader in, GroupsReader source, Declaration common, Consumer<String> note) {
    this.in = in;
    List<String> settable =
        common.parameters().stream().map(name -> Keys.PARAMETERS.path() + "." + name).toList();
    List<GroupsReader.Written> written = source.read(settable);
    groups =
        written.isEmpty()
            ? List.of(
                new GroupsReader.Written("all", 1, Nested.SECTION.placeholder(), Optional.empty()))
            : written;
    List<ClassesReader.Classes> spreads =
        new ClassesReader(in, settable, groups.size(), note).read();
    if (in.isSound(Keys.GROUPS)) {
      contacts = new ContactsReader(in, source.attachments(), groups, note).read();
    } else {
      in.written(Keys.CONTACTS);
      contacts = new double[0][];
    }
    List<Kind> all =
        IntStream.range(0, groups.size())
            .mapToObj(
                place ->
                    new Kind(
                        groups.get(place).name(),
                        place,
                        groups.get(place).share(),
                        Keys.ALL.changes(groups.get(place).set(), in),
                        written.isEmpty() && !spreads.isEmpty()
                            ? List.of()
                            : List.of(
                                new Heterogeneity.Label(
                                    Heterogeneity.Label.GROUP, groups.get(place).name()))))
            .toList();
    ownKeys =
        OwnKeys.of(
            spreads.stream().map(ClassesReader.Classes::key),
            all.stream().map(kind -> kind.set.stream().map(Node.Entry::key).toList()).toList());
    all.forEach(kind -> kind.set.forEach(entry -> check(entry, settable)));
    double count =
        spreads.stream()
            .mapToDouble(spread -> spread.values().length)
            .reduce(groups.size(), (one, other) -> one * other);
    int each = common.states().stream().mapToInt(Declaration.StateTerms::stages).sum();
    if (count > GroupsReader.MOST_GROUPS || count * each > MOST_COMPARTMENTS) {
      in.refuse(
          !spreads.isEmpty()
              ? Keys.HETEROGENEITY
              : in.has(Keys.GROUPS) ? Keys.GROUPS : DeclaredKeys.STATES,
          "groups times classes come to %s kinds of agent, with %s states and stages each. There can be %s kinds, and %s of their states in all. Use fewer."
              .formatted(Numbers.plain(count), each, GroupsReader.MOST_GROUPS, MOST_COMPARTMENTS));
    } else {
      for (ClassesReader.Classes spread : spreads) {
        all =
            all.stream()
                .flatMap(
                    kind ->
                        IntStream.range(0, spread.values().length)
                            .mapToObj(place -> within(kind, spread, place)))
                .toList();
      }
    }
    kinds = all;
  }

  private void check(Node.Entry entry, List<String> settable) {
    if (!settable.contains(entry.key())) {
      in.refuse(
          entry.value(),
          entry.key(),
          "a group of a declared model can set its parameters only, as in parameters.beta."
              + Spelling.suggestion(entry.key(), settable));
    } else if (ownKeys.spread().contains(entry.key())) {
      in.refuse(
          entry.value(),
          entry.key(),
          "has a distribution in population.heterogeneity, so a group cannot fix it. Keep one of the two, or write it as the product of two parameters.");
    }
  }

  private static Kind within(Kind kind, ClassesReader.Classes spread, int place) {
    String name = spread.key().substring(Keys.PARAMETERS.path().length() + 1) + " " + (place + 1);
    Node.Entry value =
        new Node.Entry(
            spread.key(), new Node.Scalar(spread.place(), Numbers.plain(spread.values()[place])));
    return new Kind(
        kind.labels.isEmpty() ? name : kind.name + ", " + name,
        kind.group,
        kind.share / spread.values().length,
        Stream.concat(kind.set.stream(), Stream.of(value)).toList(),
        Stream.concat(
                kind.labels.stream(),
                Stream.of(new Heterogeneity.Label(spread.key(), Integer.toString(place + 1))))
            .toList());
  }

  OwnKeys ownKeys() {
    return ownKeys;
  }

  /** Each kind is a group to the rest of Costate. */
  Heterogeneity heterogeneity() {
    return new Heterogeneity(
        kinds.stream()
            .map(kind -> new Heterogeneity.Group(kind.name, kind.share, Map.of(), kind.labels))
            .toList(),
        List.of());
  }

  /** The same definitions, with the kinds' own and with how they start. */
  Definitions divide(Definitions common, FormulaReader formulas, InitialSharesReader starts) {
    boolean seeded = in.has(Keys.INITIAL_INFECTED) && !in.has(DeclaredKeys.INITIAL);
    Supplier<InitialShares.Group> usual =
        new Lazy<>(
            () ->
                starts.read(
                    formulas,
                    seeded ? Nested.NAMES.placeholder() : in.get(DeclaredKeys.INITIAL),
                    seeded));
    var initial =
        new InitialShares(
            groups.stream()
                .map(
                    group ->
                        group
                            .initial()
                            .map(own -> starts.read(formulas, own, true))
                            .orElseGet(usual))
                .toList());
    in.written(DeclaredKeys.INITIAL);
    if (in.faultCount() > 0) {
      return new Definitions(
          common.formulas(), common.strata(), common.common(), common.own(), initial, List.of());
    }
    Strata strata =
        new Strata(
            kinds.stream().map(kind -> new Strata.Kind(kind.name, kind.group, kind.share)).toList(),
            contacts);
    ChangeReader changes = new ChangeReader(in, formulas, common.formulas());
    List<Definitions.Change> own =
        kinds.stream()
            .map(
                kind ->
                    changes.read(
                        kind.set,
                        kind.set.isEmpty()
                            ? in.placeOf(Keys.GROUPS)
                            : kind.set.get(0).value().place(),
                        kinds.size() > 1 ? "for " + kind.name + ", " : ""))
            .toList();
    return new Definitions(common.formulas(), strata, common.common(), own, initial, List.of());
  }
}
