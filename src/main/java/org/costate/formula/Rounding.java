package org.costate.formula;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives min and max two continuous derivatives. A cubic replaces each where its arguments differ by
 * less than a width times the size of their terms. Elsewhere it is exact, so a rate that is cut off
 * at zero stays there.
 */
public final class Rounding {
  private final Tape tape;
  private final int width;
  private final Map<Integer, Integer> sizes = new HashMap<>();

  private Rounding(Tape tape, int width) {
    this.tape = tape;
    this.width = width;
  }

  /**
   * The same expressions, with the kinks rounded that depend on an input at such a place. {@code
   * width} is a node.
   */
  public static int[] of(Tape tape, int[] roots, IntPredicate place, int width) {
    Rounding rounding = new Rounding(tape, width);
    BitSet needed = tape.needed(roots);
    int[] images = new int[tape.size()];
    for (int number = needed.nextSetBit(0); number >= 0; number = needed.nextSetBit(number + 1)) {
      Tape.Node node = tape.node(number);
      Operation operation = node.operation();
      images[number] =
          operation == null
              ? number
              : tape.apply(operation, images[node.left()], images[node.right()]);
      if ((operation == Operation.MAX || operation == Operation.MIN)
          && tape.uses(new int[] {number}, place)) {
        images[number] =
            tape.apply(
                operation == Operation.MAX ? Operation.ADD : Operation.SUBTRACT,
                images[number],
                rounding.bulge(
                    tape.subtract(images[node.left()], images[node.right()]),
                    tape.add(rounding.size(node.left()), rounding.size(node.right()))));
      }
    }
    return IntStream.of(roots).map(root -> images[root]).toArray();
  }

  /** (w − |d|)³ / 6w², where that is positive. */
  private int bulge(int difference, int size) {
    int reach = tape.add(tape.multiply(width, size), tape.constant(1e-100));
    int near =
        tape.apply(
            Operation.MAX,
            tape.subtract(tape.constant(1), tape.divide(tape.absolute(difference), reach)),
            tape.constant(0));
    return tape.apply(
        Operation.WEIGH,
        tape.multiply(near, tape.multiply(near, near)),
        tape.divide(reach, tape.constant(6)));
  }

  /** Of an expression, if none of its terms cancelled another. */
  private int size(int number) {
    Tape.Node node = tape.node(number);
    Operation operation = node.operation();
    Integer size = operation == null ? Integer.valueOf(tape.absolute(number)) : sizes.get(number);
    if (size == null) {
      size =
          switch (Objects.requireNonNull(operation)) {
            case MIN, MAX -> tape.apply(Operation.MIN, size(node.left()), size(node.right()));
            case ADD, SUBTRACT -> tape.add(size(node.left()), size(node.right()));
            case MULTIPLY, WEIGH -> tape.multiply(size(node.left()), size(node.right()));
            case DIVIDE -> tape.divide(size(node.left()), tape.absolute(node.right()));
            case NEGATE -> size(node.left());
            default -> tape.absolute(number);
          };
      sizes.put(number, size);
    }
    return size;
  }
}
