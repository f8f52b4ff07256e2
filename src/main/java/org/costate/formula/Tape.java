package org.costate.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a straight-line program, in which a node is a number and comes after its
 * arguments. Equal expressions share a node and constants are folded, so that exact derivatives
 * stay small.
 */
public final class Tape {
  /** A constant if it has no operation and no input, which is then −1. */
  record Node(@Nullable Operation operation, int left, int right, int input, double value) {
    boolean isConstant() {
      return operation == null && input < 0;
    }
  }

  private record Derivative(int node, int input) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Derivative, Integer> derivatives = new HashMap<>();

  /** By node, the places of the inputs that it depends on. */
  private final List<BitSet> places = new ArrayList<>();

  private final int zero = constant(0);
  private final int one = constant(1);

  private int number(Node node) {
    return numbers.computeIfAbsent(
        node,
        fresh -> {
          nodes.add(fresh);
          places.add(placesOf(fresh));
          return nodes.size() - 1;
        });
  }

  private BitSet placesOf(Node node) {
    BitSet used = new BitSet();
    if (node.operation != null) {
      used.or(places.get(node.left));
      used.or(places.get(node.right));
    } else if (node.input >= 0) {
      used.set(node.input);
    }
    return used;
  }

  Node node(int number) {
    return nodes.get(number);
  }

  int size() {
    return nodes.size();
  }

  public int constant(double value) {
    return number(new Node(null, 0, 0, -1, value + 0.0));
  }

  /** The number at this place of an evaluator's input. */
  public int input(int place) {
    return number(new Node(null, 0, 0, place, 0));
  }

  /** Not a number unless the node is a constant. */
  public double valueOf(int node) {
    return node(node).isConstant() ? node(node).value : Double.NaN;
  }

  public int add(int left, int right) {
    return apply(Operation.ADD, left, right);
  }

  public int subtract(int left, int right) {
    return apply(Operation.SUBTRACT, left, right);
  }

  public int multiply(int left, int right) {
    return apply(Operation.MULTIPLY, left, right);
  }

  public int divide(int left, int right) {
    return apply(Operation.DIVIDE, left, right);
  }

  public int sum(IntStream terms) {
    return terms.reduce(zero, this::add);
  }

  public int absolute(int node) {
    return apply(Operation.MAX, node, subtract(zero, node));
  }

  private int apply(Operation operation, int argument) {
    return apply(operation, argument, argument);
  }

  public int apply(Operation operation, int left, int right) {
    if (node(left).isConstant() && node(right).isConstant()) {
      return constant(operation.apply(valueOf(left), valueOf(right)));
    }
    int simpler =
        switch (operation) {
          case ADD -> left == zero ? right : right == zero ? left : -1;
          case SUBTRACT ->
              right == zero
                  ? left
                  : left == right ? zero : left == zero ? apply(Operation.NEGATE, right) : -1;
          case MULTIPLY, WEIGH ->
              left == zero || right == zero ? zero : left == one ? right : right == one ? left : -1;
          case DIVIDE ->
              left == zero
                  ? left
                  : Math.abs(valueOf(right)) > Double.MIN_NORMAL
                      ? multiply(left, constant(1 / valueOf(right)))
                      : -1;
          case POWER ->
              right == zero
                  ? one
                  : right == one ? left : valueOf(right) == 2 ? multiply(left, left) : -1;
          default -> -1;
        };
    return simpler >= 0 ? simpler : number(new Node(operation, left, right, -1, 0));
  }

  /** By the chain rule, with respect to the input at this place. */
  public int derivative(int number, int input) {
    Node node = node(number);
    if (node.operation == null || !places.get(number).get(input)) {
      return node.input == input ? one : zero;
    }
    Derivative key = new Derivative(number, input);
    Integer known = derivatives.get(key);
    if (known == null) {
      int left = derivative(node.left, input);
      int right = derivative(node.right, input);
      known = left == zero && right == zero ? zero : chain(node.operation, number, left, right);
      derivatives.put(key, known);
    }
    return known;
  }

  /** Of the node f(a, b), given the derivatives of a and b. */
  private int chain(Operation operation, int f, int da, int db) {
    int a = node(f).left;
    int b = node(f).right;
    return switch (operation) {
      case ADD, SUBTRACT, NEGATE -> apply(operation, da, db);
      case MULTIPLY, WEIGH -> add(apply(operation, da, b), apply(operation, a, db));
      case DIVIDE -> divide(subtract(da, multiply(f, db)), b);
      case POWER ->
          add(
              through(da, multiply(b, apply(Operation.POWER, a, subtract(b, one)))),
              multiply(db, apply(Operation.WEIGH, f, apply(Operation.LOG, a))));
      case MIN -> either(subtract(b, a), da, db);
      case MAX -> either(subtract(a, b), da, db);
      case LOG -> divide(da, a);
      case EXP -> multiply(da, f);
      case SQRT -> through(da, divide(constant(0.5), f));
      case SIN -> multiply(da, apply(Operation.COS, a));
      case COS -> multiply(apply(Operation.NEGATE, da), apply(Operation.SIN, a));
      case STEP -> zero;
    };
  }

  /** A root is infinitely steep at 0, where max(0, x) under it does not move at all. */
  private int through(int inner, int outer) {
    return apply(Operation.WEIGH, inner, outer);
  }

  /** One of two nodes, by the sign of a third. */
  public int either(int test, int ifPositive, int otherwise) {
    if (ifPositive == otherwise) {
      return otherwise;
    }
    int step = apply(Operation.STEP, test);
    return add(
        apply(Operation.WEIGH, step, ifPositive),
        apply(Operation.WEIGH, subtract(one, step), otherwise));
  }

  /**
   * The same expressions, with each input replaced by the node that {@code replacement} gives for
   * its place.
   */
  public int[] substitute(int[] roots, IntUnaryOperator replacement) {
    BitSet needed = needed(roots);
    int[] images = new int[size()];
    for (int number = needed.nextSetBit(0); number >= 0; number = needed.nextSetBit(number + 1)) {
      Node node = node(number);
      images[number] =
          node.operation != null
              ? apply(node.operation, images[node.left], images[node.right])
              : node.isConstant() ? number : replacement.applyAsInt(node.input);
    }
    return IntStream.of(roots).map(root -> images[root]).toArray();
  }

  /** Whether any of the expressions has an input at such a place. */
  public boolean uses(int[] roots, IntPredicate place) {
    return IntStream.of(roots).anyMatch(root -> places.get(root).stream().anyMatch(place));
  }

  public boolean uses(int node, int place) {
    return places.get(node).get(place);
  }

  BitSet needed(int[] roots) {
    BitSet needed = new BitSet();
    IntStream.of(roots).forEach(needed::set);
    for (int number = needed.length() - 1;
        number >= 0;
        number = needed.previousSetBit(number - 1)) {
      if (node(number).operation != null) {
        needed.set(node(number).left);
        needed.set(node(number).right);
      }
    }
    return needed;
  }
}
