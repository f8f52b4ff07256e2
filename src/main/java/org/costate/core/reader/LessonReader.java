package org.costate.core.reader;

import java.util.Comparator;
import java.util.List;
import org.costate.core.scenario.Lesson;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Reads how the console plays a scenario. */
final class LessonReader {
  private static final double USUAL_SECONDS = 30;
  private static final KeySet PAUSE = new KeySet();
  private static final Key<Double> TIME =
      PAUSE.required("time", Numbers.POSITIVE, "when the console stops");
  private static final Key<String> SAY =
      PAUSE.required("say", new TextForms.Text(400), "what it shows then");

  private LessonReader() {}

  static Lesson read(SettingsReader in) {
    List<Node> pauses =
        in.has(Keys.LESSON_PAUSES) ? ((Node.Items) in.get(Keys.LESSON_PAUSES)).items() : List.of();
    return new Lesson(
        in.has(Keys.LESSON_SECONDS) ? in.get(Keys.LESSON_SECONDS) : USUAL_SECONDS,
        pauses.stream()
            .map(node -> in.within(PAUSE, node, Keys.LESSON_PAUSES.path() + "."))
            .map(pause -> new Lesson.Pause(pause.get(TIME), pause.get(SAY)))
            .sorted(Comparator.comparingDouble(Lesson.Pause::time))
            .toList(),
        in.has(Keys.HIDE_BENCHMARKS) && in.get(Keys.HIDE_BENCHMARKS));
  }
}
