package org.costate.formula;

import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns instructions into a hidden class, which the JVM compiles like any other. An instruction is
 * an operation and an index, so no text of the user's reaches the class.
 */
final class Bytecode {
  private static final int REMEMBERED = 500;
  private static final String PARENT = Type.getInternalName(Code.class);

  /**
   * Constants are data, so the points of a study share their classes and the JVM's work on them.
   */
  private static final Map<List<Instruction>, Code> CLASSES = new LinkedHashMap<>(16, 0.75f, true);

  /** The first three are in the order of the arguments of {@link Code#run}. */
  enum Area {
    IN,
    OUT,
    WORK,
    LOCAL
  }

  record Cell(Area area, int index) {}

  /** With no operation, it copies its one argument. */
  record Instruction(Cell target, @Nullable Operation operation, List<Cell> arguments) {}

  private Bytecode() {}

  static synchronized Code of(List<Instruction> instructions) {
    if (CLASSES.size() > REMEMBERED) {
      CLASSES.remove(CLASSES.keySet().iterator().next());
    }
    return CLASSES.computeIfAbsent(instructions, Bytecode::define);
  }

  private static Code define(List<Instruction> instructions) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, PARENT + "Piece", null, PARENT, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    finish(constructor);
    MethodVisitor run = writer.visitMethod(0, "run", "([D[D[D)V", null, null);
    instructions.forEach(instruction -> write(run, instruction));
    finish(run);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .asSubclass(Code.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A formula could not be compiled.", e);
    }
  }

  private static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  private static void write(MethodVisitor method, Instruction instruction) {
    address(method, instruction.target);
    for (Cell argument : instruction.arguments) {
      address(method, argument);
      access(method, argument, Opcodes.DLOAD, Opcodes.DALOAD);
    }
    if (instruction.operation != null) {
      operate(method, instruction.operation);
    }
    access(method, instruction.target, Opcodes.DSTORE, Opcodes.DASTORE);
  }

  private static void address(MethodVisitor method, Cell cell) {
    if (cell.area != Area.LOCAL) {
      method.visitVarInsn(Opcodes.ALOAD, 1 + cell.area.ordinal());
      method.visitLdcInsn(cell.index);
    }
  }

  private static void access(MethodVisitor method, Cell cell, int local, int array) {
    if (cell.area == Area.LOCAL) {
      method.visitVarInsn(local, 4 + 2 * cell.index);
    } else {
      method.visitInsn(array);
    }
  }

  private static void operate(MethodVisitor method, Operation operation) {
    switch (operation) {
      case ADD -> method.visitInsn(Opcodes.DADD);
      case SUBTRACT -> method.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> method.visitInsn(Opcodes.DMUL);
      case DIVIDE -> method.visitInsn(Opcodes.DDIV);
      case NEGATE -> method.visitInsn(Opcodes.DNEG);
      default ->
          method.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              operation == Operation.WEIGH || operation == Operation.STEP
                  ? PARENT
                  : Type.getInternalName(Math.class),
              operation == Operation.POWER ? "pow" : operation.name().toLowerCase(Locale.ROOT),
              operation.isUnary() ? "(D)D" : "(DD)D",
              false);
    }
  }
}
