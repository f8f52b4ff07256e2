package org.costate.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.costate.runtime.InputException;

/** One of {@code count} parts of a study, numbered from 1. Their tasks alternate. */
public record Shard(int number, int count) {
  private static final int MOST = 100_000;
  private static final Pattern FILE =
      Pattern.compile("shard-([1-9]\\d{0,5})-of-([1-9]\\d{0,5})\\.journal");

  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*").matcher(text);
    Shard shard = parts.matches() ? of(parts) : new Shard(0, 0);
    if (shard.number < 1 || shard.number > shard.count || shard.count > MOST) {
      throw new InputException(
          "--shard: must be K/N with K from 1 to N, and N up to " + MOST + ", as in 3/10.");
    }
    return shard;
  }

  private static Shard of(Matcher parts) {
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  static Optional<Shard> ofFile(Path file) {
    return Optional.of(FILE.matcher(String.valueOf(file.getFileName())))
        .filter(Matcher::matches)
        .map(Shard::of);
  }

  static Shard owning(int task, int count) {
    return new Shard(task % count + 1, count);
  }

  String fileName() {
    return "shard-" + number + "-of-" + count + ".journal";
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
