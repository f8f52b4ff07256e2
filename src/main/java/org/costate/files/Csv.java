package org.costate.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvWriteFeature;

/** Writes a CSV file a row at a time. */
public final class Csv<R> implements AutoCloseable {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvWriteFeature.STRICT_CHECK_FOR_QUOTING).build();

  private final JsonGenerator out;
  private final List<Column<R>> columns;

  public Csv(Path file, List<Column<R>> columns) {
    this.columns = columns;
    try {
      out = FACTORY.createGenerator(ObjectWriteContext.empty(), Files.newBufferedWriter(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.writeStartArray();
    columns.forEach(column -> out.writeString(column.name()));
    out.writeEndArray();
  }

  public void add(R row) {
    out.writeStartArray();
    for (Column<R> column : columns) {
      column.writer().accept(row, out);
    }
    out.writeEndArray();
  }

  @Override
  public void close() {
    out.close();
  }
}
