package org.costate.study.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.core.experiment.ExtraBenchmarks;
import org.costate.core.experiment.Measure;
import org.costate.core.experiment.PrecisionRule;
import org.costate.core.reader.ChartsReader;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Model;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Builds a study from its keys, with their defaults and the rules that tie them together. */
record StudyReader(SettingsReader in) {
  private static final int MAX_FACTORS = 100;
  private static final int MAX_OUTCOMES = 30;
  private static final int MAX_ALTERNATIVES = 50;
  private static final int MAX_POSTERIOR_POINTS = 200_000;
  private static final int MAX_SENSITIVITY_POINTS = 4_000_000;

  Study read(String defaultName, Draft scenario, StudyBundle bundle) {
    in.checkVersion(StudyKeys.FORMAT_VERSION, 1);
    String name = in.get(StudyKeys.NAME, defaultName);
    String description = in.get(StudyKeys.DESCRIPTION, "");
    Study.Mode mode = in.get(StudyKeys.MODE, Study.Mode.RUN);
    Design.Kind kind = in.get(StudyKeys.DESIGN, Design.Kind.GRID);
    Model model = Keys.model(in.instead(scenario.settings()));
    FactorReader factors = new FactorReader(in, scenario, kind);
    List<Factor> varied =
        new ArrayList<>(
            kind == Design.Kind.POSTERIOR
                ? List.of(new DrawsReader(in, scenario).read())
                : List.of());
    varied.addAll(factors.read());
    Design design = kind == Design.Kind.SOBOL ? sobol(varied) : grid(varied);
    if (kind == Design.Kind.POSTERIOR
        && (design.size() > MAX_POSTERIOR_POINTS
            || design.size() > MAX_ALTERNATIVES * varied.get(0).size())) {
      in.refuse(
          StudyKeys.DESIGN,
          "a posterior design can compare at most "
              + MAX_ALTERNATIVES
              + " alternatives, at "
              + MAX_POSTERIOR_POINTS
              + " points in all. Use fewer cases, steps or draws.");
    }
    boolean runs = mode == Study.Mode.RUN;
    var study =
        new Study(
            name,
            description,
            scenario,
            mode,
            design,
            kind == Design.Kind.POSTERIOR
                ? baselineInEachDraw(varied, factors)
                : baseline(design, factors, runs),
            runs && in.has("precision") ? Optional.of(precision(model)) : Optional.empty(),
            runs && in.has("fit") ? Optional.of(fit(design, model)) : Optional.empty(),
            ExtraBenchmarks.asked(
                model.has(Model.Feature.CONTINUOUS_TIME) && in.get(StudyKeys.FINITE, false),
                model.has(Model.Feature.SECOND_BEST) && in.get(StudyKeys.SECOND_BEST, false)),
            in.has(StudyKeys.OUTCOMES) ? paths(StudyKeys.OUTCOMES) : model.usualOutcomes(runs),
            in.has(StudyKeys.COLUMNS) ? paths(StudyKeys.COLUMNS) : List.of(),
            runs && in.get(StudyKeys.OUTPUT_REPLICATIONS, false),
            ChartsReader.read(in, StudyKeys.CHARTS),
            bundle);
    if (study.outcomes().size() > MAX_OUTCOMES || study.outcomes().isEmpty()) {
      in.refuse(
          StudyKeys.OUTCOMES,
          "must name from 1 to " + MAX_OUTCOMES + " columns. points.csv has the others anyway.");
    }
    in.refuseUnread(
        "benchmarks", "the " + model.name() + " model has no such benchmark. Remove this key.");
    in.refuseUnread(
        "points", "only a sobol design draws points. Remove this key, or set design to sobol.");
    in.refuseUnread("draws", "needs design: posterior. Set that, or remove this key.");
    in.refuseUnread("sensitivity", "needs design: sobol. Set that, or remove this key.");
    in.refuseUnread("needs replications. Remove it, or set mode to run.");
    in.finish();
    return study;
  }

  private Design grid(List<Factor> factors) {
    double size = factors.stream().mapToDouble(Factor::size).reduce(1, (one, other) -> one * other);
    if (size > StudyKeys.MAX_POINTS) {
      in.refuse(
          StudyKeys.VARY,
          "gives "
              + Numbers.plain(size)
              + " points, and the limit is "
              + StudyKeys.MAX_POINTS
              + ". Use fewer steps, or design: sobol.");
      in.finish();
    }
    return new Design.Grid(factors);
  }

  private Design sobol(List<Factor> factors) {
    long draws = in.get(StudyKeys.POINTS);
    boolean sensitivity = in.get(StudyKeys.SENSITIVITY, false);
    if (factors.isEmpty() || factors.size() > MAX_FACTORS) {
      in.refuse(StudyKeys.VARY, "a sobol design needs from 1 to " + MAX_FACTORS + " keys to vary.");
      in.finish();
    }
    int most = MAX_SENSITIVITY_POINTS / (factors.size() + 2);
    if (sensitivity && (draws > most || draws < 8)) {
      in.refuse(
          StudyKeys.POINTS, "must be from 8 to " + most + " for the sensitivity to these keys.");
    }
    return new Design.Sobol(factors, (int) draws, sensitivity);
  }

  /** It is chosen among the alternatives alone, and is by default the first. */
  private IntUnaryOperator baselineInEachDraw(List<Factor> varied, FactorReader factors) {
    Design alternatives = new Design.Grid(varied.subList(1, varied.size()));
    IntUnaryOperator within = baseline(alternatives, factors, true);
    int each = alternatives.size();
    return point ->
        within.applyAsInt(0) < 0 ? -1 : point - point % each + within.applyAsInt(point % each);
  }

  private IntUnaryOperator baseline(Design design, FactorReader factors, boolean runs) {
    boolean usual = runs && design instanceof Design.Grid && design.size() > 1;
    Node node =
        in.get(StudyKeys.BASELINE, new Node.Scalar(new Location("", 0), usual ? "0" : "none"));
    if (node instanceof Node.Mapping && design instanceof Design.Grid grid) {
      int[] fixed = baselinePlaces(grid, factors, node);
      return point -> {
        int[] places = grid.places(point);
        Arrays.setAll(places, factor -> fixed[factor] < 0 ? places[factor] : fixed[factor]);
        return grid.point(places);
      };
    }
    if (node instanceof Node.Scalar word && Spelling.plain(word.text()).equals("none")) {
      return point -> -1;
    }
    int number = in.value("baseline", new Numbers.Whole(0, design.size() - 1L), node).intValue();
    return point -> number;
  }

  /** The index of the baseline's level in each factor; −1 where each point keeps its own. */
  private int[] baselinePlaces(Design.Grid grid, FactorReader reader, Node values) {
    int[] fixed = new int[grid.factors().size()];
    Arrays.fill(fixed, -1);
    for (Node.Entry entry : Keys.ALL.changes(values, in)) {
      int index = factorNamed(grid, entry.key());
      if (index < 0) {
        in.refuse(
            entry.value(), "baseline." + entry.key(), "is not varied. Name " + varied(grid) + ".");
        continue;
      }
      Factor factor = grid.factors().get(index);
      String label =
          factor.name().equals(FactorReader.CASE)
              ? in.value("baseline.case", new TextForms.Text(60), entry.value())
              : reader.level(factor.name(), entry.value()).label();
      fixed[index] =
          IntStream.range(0, factor.size())
              .filter(level -> factor.level(level).label().equals(label))
              .findFirst()
              .orElse(-1);
      if (fixed[index] < 0) {
        in.refuse(
            entry.value(),
            "baseline." + entry.key(),
            "no point has this value. Use one of the study's, such as "
                + Spelling.quote(factor.level(0).label())
                + ".");
      }
    }
    return fixed;
  }

  private static int factorNamed(Design design, String typed) {
    return design.factors().stream()
        .map(factor -> Keys.ALL.identity(factor.name()))
        .toList()
        .indexOf(Keys.ALL.identity(typed));
  }

  private static String varied(Design design) {
    return design.factors().stream()
        .map(Factor::name)
        .collect(Collectors.joining(", ", "one of the varied keys (", ")"));
  }

  private Measure measure(Key<Measure> key, Model model) {
    Measure measure = in.get(key);
    if (!measure.existsIn(model)) {
      in.refuse(key, "only the sir model has this outcome. Name another.");
    }
    return measure;
  }

  private PrecisionRule precision(Model model) {
    return new PrecisionRule(
        measure(StudyKeys.PRECISION_OUTCOME, model),
        in.get(StudyKeys.HALF_WIDTH),
        in.get(StudyKeys.MAX_REPLICATIONS, 100_000L).intValue());
  }

  private Study.Fit fit(Design design, Model model) {
    int index = factorNamed(design, in.get(StudyKeys.FIT_AGAINST));
    Factor factor = index < 0 ? null : design.factors().get(index);
    if (factor == null
        || !(design instanceof Design.Grid)
        || factor.size() < 2
        || !IntStream.range(0, factor.size()).allMatch(level -> factor.level(level).number() > 0)) {
      in.refuse(
          StudyKeys.FIT_AGAINST,
          "must be " + varied(design) + " of a grid, with at least two values, all above 0.");
    } else if (design.size() / factor.size() > 1000) {
      in.refuse(StudyKeys.FIT_AGAINST, "would give more than 1000 fits. Vary the other keys less.");
    }
    return new Study.Fit(measure(StudyKeys.FIT_OUTCOME, model), index);
  }

  private List<String> paths(Key<Node> key) {
    return ((Node.Items) in.get(key))
        .items().stream()
            .map(
                item ->
                    in.value(key.path(), new TextForms.Text(200), item)
                        .replaceFirst("\\.mean$", ""))
            .distinct()
            .toList();
  }
}
