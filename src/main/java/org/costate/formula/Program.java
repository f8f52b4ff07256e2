package org.costate.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some nodes of a tape, compiled. It is safe to share; each thread takes an evaluator of its own.
 */
public final class Program {
  /** The JVM does not compile a method of more than 8,000 bytes. */
  private static final int PIECE = 200;

  private final Code[] fixed;
  private final Code[] varying;
  private final double[] constants;
  private final int outputs;

  /** What depends on no input at a {@code varies} place is left out of {@link Evaluator#update}. */
  public Program(Tape tape, int[] roots, IntPredicate varies) {
    Layout layout = new Layout(tape, roots, varies);
    fixed = layout.pieces(false);
    varying = layout.pieces(true);
    constants = layout.work.stream().mapToDouble(Double::doubleValue).toArray();
    outputs = roots.length;
  }

  /** Of these lists of nodes, one after another. */
  public static Program of(Tape tape, int[]... roots) {
    return new Program(tape, Stream.of(roots).flatMapToInt(IntStream::of).toArray(), place -> true);
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Its answers share one array, which the caller must not change. */
  public final class Evaluator {
    private final double[] work = constants.clone();
    private final double[] out = new double[outputs];

    private Evaluator() {}

    private void run(Code[] pieces, double[] in) {
      for (Code piece : pieces) {
        piece.run(in, out, work);
      }
    }

    public double[] at(double[] in) {
      run(fixed, in);
      return update(in);
    }

    /** After {@link #at}, where only varying inputs have changed. */
    public double[] update(double[] in) {
      // Most programs have one piece, and a loop costs more than its work.
      if (varying.length == 1) {
        varying[0].run(in, out, work);
      } else {
        run(varying, in);
      }
      return out;
    }
  }

  /** Cuts the nodes into pieces, and decides where each value is kept. */
  private static final class Layout {
    private final Tape tape;
    private final BitSet needed;
    private final BitSet varies = new BitSet();
    private final Map<Integer, List<Integer>> places = new HashMap<>();
    private final Map<Integer, Bytecode.Cell> cells = new HashMap<>();
    private final List<Double> work = new ArrayList<>();

    Layout(Tape tape, int[] roots, IntPredicate varying) {
      this.tape = tape;
      needed = tape.needed(roots);
      for (int place = 0; place < roots.length; place++) {
        places.computeIfAbsent(roots[place], any -> new ArrayList<>()).add(place);
      }
      needed.stream()
          .forEach(
              number -> {
                Tape.Node node = tape.node(number);
                varies.set(
                    number,
                    node.operation() != null
                        ? varies.get(node.left()) || varies.get(node.right())
                        : !node.isConstant() && varying.test(node.input()));
                if (node.operation() == null) {
                  cells.put(
                      number,
                      node.isConstant()
                          ? keep(node.value())
                          : new Bytecode.Cell(Bytecode.Area.IN, node.input()));
                }
              });
    }

    private Bytecode.Cell keep(double value) {
      work.add(value);
      return new Bytecode.Cell(Bytecode.Area.WORK, work.size() - 1);
    }

    Code[] pieces(boolean varying) {
      List<Bytecode.Instruction> all = new ArrayList<>();
      needed.stream()
          .filter(number -> varies.get(number) == varying)
          .forEach(
              number -> {
                Tape.Node node = tape.node(number);
                Operation operation = node.operation();
                if (operation != null) {
                  cells.put(number, keep(0));
                  all.add(
                      new Bytecode.Instruction(
                          cell(number),
                          operation,
                          operation.isUnary()
                              ? List.of(cell(node.left()))
                              : List.of(cell(node.left()), cell(node.right()))));
                }
                // An output that is always zero needs no instruction.
                for (int place :
                    tape.valueOf(number) == 0
                        ? List.<Integer>of()
                        : places.getOrDefault(number, List.of())) {
                  all.add(
                      new Bytecode.Instruction(
                          new Bytecode.Cell(Bytecode.Area.OUT, place),
                          null,
                          List.of(cell(number))));
                }
              });
      Map<Bytecode.Cell, Integer> lastUse = new HashMap<>();
      for (int place = 0; place < all.size(); place++) {
        for (Bytecode.Cell argument : all.get(place).arguments()) {
          lastUse.put(argument, place);
        }
      }
      List<Code> pieces = new ArrayList<>();
      for (int from = 0; from < all.size(); from += PIECE) {
        int to = Math.min(all.size(), from + PIECE);
        pieces.add(
            Bytecode.of(
                withLocals(
                    all.subList(from, to),
                    cell -> !varying || lastUse.getOrDefault(cell, 0) >= to)));
      }
      return pieces.toArray(Code[]::new);
    }

    private Bytecode.Cell cell(int number) {
      return Objects.requireNonNull(cells.get(number));
    }

    /** A value that no later piece reads stays in a local variable, and so in a register. */
    private static List<Bytecode.Instruction> withLocals(
        List<Bytecode.Instruction> piece, Predicate<Bytecode.Cell> isKept) {
      Map<Bytecode.Cell, Bytecode.Cell> locals = new HashMap<>();
      List<Bytecode.Instruction> changed = new ArrayList<>();
      for (Bytecode.Instruction instruction : piece) {
        Bytecode.Cell target = instruction.target();
        if (target.area() == Bytecode.Area.WORK && !isKept.test(target)) {
          locals.put(target, new Bytecode.Cell(Bytecode.Area.LOCAL, locals.size()));
        }
        changed.add(
            new Bytecode.Instruction(
                locals.getOrDefault(target, target),
                instruction.operation(),
                instruction.arguments().stream()
                    .map(cell -> locals.getOrDefault(cell, cell))
                    .toList()));
      }
      return changed;
    }
  }
}
