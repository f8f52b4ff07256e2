package org.costate.declared.reader;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Attachments;
import org.costate.input.ContactMatrix;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.TextTable;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;

/** Reads how many of each group a member of each group meets. */
record ContactsReader(
    SettingsReader in,
    Attachments attachments,
    List<GroupsReader.Written> groups,
    Consumer<String> note) {
  /**
   * Two groups that report their contacts with each other may differ by this share without a
   * warning.
   */
  private static final double RECIPROCAL = 0.02;

  private static final String ROWS =
      "Row g, column h is read as the number in group h whom one person in group g meets.";

  /** Empty where the key is not given. */
  double[][] read() {
    if (!in.has(Keys.CONTACTS)) {
      return new double[0][];
    }
    Node written = in.get(Keys.CONTACTS);
    int faults = in.faultCount();
    double[][] contacts =
        written instanceof Node.Scalar path ? file(path) : listed((Node.Items) written);
    if (in.has("network")) {
      in.refuse(Keys.CONTACTS, "the network already says who meets whom. Keep one of the two.");
    }
    if (in.faultCount() == faults && in.isSound(Keys.CONTACTS)) {
      warnIfOneSided(contacts);
    }
    return contacts;
  }

  private double[][] file(Node.Scalar path) {
    try {
      TextTable table = attachments.read(path.text().strip(), note).table();
      double[][] contacts =
          new ContactMatrix(table, groups.stream().map(GroupsReader.Written::name).toList(), note)
              .read();
      in.record(
          Keys.CONTACTS,
          new Node.Items(
              path.place(),
              Stream.of(contacts)
                  .<Node>map(
                      row ->
                          new Node.Items(
                              path.place(),
                              Arrays.stream(row)
                                  .<Node>mapToObj(
                                      value -> new Node.Scalar(path.place(), Numbers.plain(value)))
                                  .toList()))
                  .toList()));
      return contacts;
    } catch (InputException e) {
      in.refuse(Keys.CONTACTS, String.valueOf(e.getMessage()));
      return new double[0][];
    }
  }

  private double[][] listed(Node.Items rows) {
    int size = groups.size();
    if (rows.items().size() != size
        || !rows.items().stream()
            .allMatch(row -> row instanceof Node.Items cells && cells.items().size() == size)) {
      in.refuse(
          Keys.CONTACTS,
          "must be %s rows of %1$s numbers, one for each of population.groups, as in [[11, 1], [4, 3]] for two. %s"
              .formatted(size, ROWS));
      return new double[0][];
    }
    return rows.items().stream()
        .map(
            row ->
                ((Node.Items) row)
                    .items().stream()
                        .mapToDouble(
                            cell -> in.value(Keys.CONTACTS.path(), Numbers.NON_NEGATIVE, cell))
                        .toArray())
        .toArray(double[][]::new);
  }

  /** The contacts that group {@code one} has with the other, per head of the whole population. */
  private double total(double[][] contacts, int one, int other) {
    return groups.get(one).share() * contacts[one][other];
  }

  /** The share of the contacts between groups that the other side does not report. */
  private double imbalance(double[][] contacts) {
    double gaps = 0;
    double all = Double.MIN_NORMAL;
    for (int one = 0; one < contacts.length; one++) {
      for (int other = 0; other < one; other++) {
        gaps += Math.abs(total(contacts, one, other) - total(contacts, other, one));
        all += total(contacts, one, other) + total(contacts, other, one);
      }
    }
    return gaps / all;
  }

  private void warnIfOneSided(double[][] contacts) {
    int size = contacts.length;
    if (imbalance(contacts) <= RECIPROCAL) {
      return;
    }
    int worst =
        IntStream.range(0, size * size)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    cell ->
                        total(contacts, cell / size, cell % size)
                            - total(contacts, cell % size, cell / size)))
            .orElseThrow();
    double[][] transposed = new double[size][size];
    IntStream.range(0, size * size)
        .forEach(cell -> transposed[cell / size][cell % size] = contacts[cell % size][cell / size]);
    note.accept(
        String.format(
            Locale.ROOT,
            "population.contacts is not reciprocal: per head of the population, %s has %.3g contacts with %s, who have %.3g with them. It is used as it is. %s%s",
            Spelling.quote(groups.get(worst / size).name()),
            total(contacts, worst / size, worst % size),
            Spelling.quote(groups.get(worst % size).name()),
            total(contacts, worst % size, worst / size),
            ROWS,
            imbalance(transposed) < imbalance(contacts) / 2
                ? " Rows and columns may be swapped: the other way it is closer to reciprocal."
                : ""));
  }
}
