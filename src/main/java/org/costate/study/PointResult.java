package org.costate.study;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.costate.core.experiment.Replication;
import org.costate.files.Texts;
import org.costate.study.report.Cell;

/**
 * What a task finds for one point.
 *
 * @param error why the point failed; empty if it did not
 * @param runs each as {@link Replication#numbers}, where they are needed later
 * @param alignedRuns the same on aligned streams, where differences are taken from those
 */
record PointResult(
    List<Cell> cells,
    List<String> warnings,
    String error,
    List<double[]> runs,
    List<double[]> alignedRuns) {
  static PointResult failed(String error) {
    return new PointResult(List.of(), List.of(), error, List.of(), List.of());
  }

  /** Compressed, with the columns first, since most rows of a task have the same ones. */
  static byte[] pack(List<PointResult> results) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (var out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
      Map<List<String>, Integer> shapes = new LinkedHashMap<>();
      int[] shapeOf =
          results.stream()
              .mapToInt(
                  result ->
                      shapes.computeIfAbsent(
                          result.cells.stream().map(Cell::column).toList(), any -> shapes.size()))
              .toArray();
      out.writeInt(shapes.size());
      for (List<String> shape : shapes.keySet()) {
        Texts.write(shape, out);
      }
      out.writeInt(results.size());
      for (int index = 0; index < shapeOf.length; index++) {
        out.writeInt(shapeOf[index]);
        results.get(index).write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private void write(DataOutputStream out) throws IOException {
    for (Cell cell : cells) {
      out.writeBoolean(cell.numeric());
      out.writeUTF(cell.text());
    }
    Texts.write(warnings, out);
    Texts.write(List.of(error), out);
    writeRuns(runs, out);
    writeRuns(alignedRuns, out);
  }

  private static void writeRuns(List<double[]> runs, DataOutputStream out) throws IOException {
    out.writeInt(runs.size());
    for (double[] run : runs) {
      out.writeInt(run.length);
      for (double number : run) {
        out.writeDouble(number);
      }
    }
  }

  private static DataInputStream inflate(byte[] packed) {
    return new DataInputStream(
        new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(packed))));
  }

  /** Each distinct list of columns. */
  static List<List<String>> shapes(byte[] packed) {
    try (DataInputStream in = inflate(packed)) {
      return shapes(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<List<String>> shapes(DataInputStream in) throws IOException {
    List<List<String>> shapes = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      shapes.add(Texts.read(in));
    }
    return shapes;
  }

  static List<PointResult> unpack(byte[] packed) {
    try (DataInputStream in = inflate(packed)) {
      List<List<String>> shapes = shapes(in);
      List<PointResult> results = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        results.add(read(shapes.get(in.readInt()), in));
      }
      return results;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PointResult read(List<String> columns, DataInputStream in) throws IOException {
    List<Cell> cells = new ArrayList<>();
    for (String column : columns) {
      boolean numeric = in.readBoolean();
      cells.add(new Cell(column, in.readUTF(), numeric));
    }
    return new PointResult(
        cells, Texts.read(in), Texts.read(in).get(0), readRuns(in), readRuns(in));
  }

  private static List<double[]> readRuns(DataInputStream in) throws IOException {
    List<double[]> runs = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      double[] run = new double[in.readInt()];
      for (int index = 0; index < run.length; index++) {
        run[index] = in.readDouble();
      }
      runs.add(run);
    }
    return runs;
  }
}
